// SPDX-License-Identifier: GPL-2.0
/* This file adds the table driver to mixcol's own programs.  It is not in the shared library. */

#include "mixcol_selftest.h"
#include "table.h"

void mixcol_add_table(void)
{
	const struct mixcol_impl **slot = mixcol_impls;

	while (*slot)
		slot++;
	if (mixcol_impls[0] && mixcol_selftest(&mixcol_table_impl, mixcol_run, mixcol_next_fault()))
		*slot = &mixcol_table_impl;
}
