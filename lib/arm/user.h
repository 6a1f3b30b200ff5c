/* SPDX-License-Identifier: GPL-2.0 */
/* Userspace glue for 32-bit ARM, included by libmixcol.c */

#include <sys/auxv.h>

/* C libraries have different names for this bit. */
#define MIXCOL_HWCAP_NEON	0x1000

static void mixcol_arch_probe(const struct mixcol_impl **offered)
{
	if (getauxval(AT_HWCAP) & MIXCOL_HWCAP_NEON)
		*offered = &mixcol_neon_impl;
}
