/* SPDX-License-Identifier: GPL-2.0 */
/* Userspace glue for POWER, included by libmixcol.c */

#include <sys/auxv.h>

/* C libraries have different names for this bit. */
#define MIXCOL_HWCAP2_VEC_CRYPTO	0x02000000

static void mixcol_arch_probe(const struct mixcol_impl **offered)
{
	if (getauxval(AT_HWCAP2) & MIXCOL_HWCAP2_VEC_CRYPTO)
		*offered = &mixcol_p8_impl;
}
