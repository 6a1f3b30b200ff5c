/* SPDX-License-Identifier: GPL-2.0 */
/* Userspace glue for arm64, included by libmixcol.c */

#include <sys/auxv.h>

#include "state.h"

static void mixcol_arch_probe(const struct mixcol_impl **offered)
{
	if (getauxval(AT_HWCAP) & HWCAP_AES)
		*offered++ = &mixcol_ce_impl;
	if (getauxval(AT_HWCAP) & HWCAP_ASIMD)
		*offered = &mixcol_neon_impl;
}

/* Use the driver from the shortest length that it accepts.  This has not been tuned on hardware. */
static size_t short_loop_limit(const struct mixcol_impl *best)
{
	return MIXCOL_SIMD_MIN_COLS / 4 - 1;
}
