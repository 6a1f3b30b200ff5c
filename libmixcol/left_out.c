// SPDX-License-Identifier: GPL-2.0
/* What the kernel would log: the implementations that failed their self-test, then NULL */

#include "mixcol_impl.h"

const char *mixcol_left_out[MIXCOL_MAX_IMPLS + 2];

void mixcol_leave_out(const char *name)
{
	static int count;

	mixcol_left_out[count++] = name;
}
