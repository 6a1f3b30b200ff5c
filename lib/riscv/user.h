/* SPDX-License-Identifier: GPL-2.0 */
/* Userspace glue for RISC-V, included by libmixcol.c */

#include "hwprobe.h"

static void mixcol_arch_probe(const struct mixcol_impl **offered)
{
	if (!has_vector())
		return;
	/* V guarantees the vectors of 128 bits that the Zvkned code needs. */
	if (has_extensions(HWPROBE_ZVKNED))
		*offered++ = &mixcol_zvkned_impl;
	*offered = &mixcol_rvv_impl;
}
