/* SPDX-License-Identifier: GPL-2.0 */
/* Userspace glue for x86-64, included by libmixcol.c */

#include <cpuid.h>

#include "cpuinfo.h"
#include "state.h"

/* Bits of XCR0 that are set if the kernel saves the 256-bit and the 512-bit registers */
#define XCR0_YMM	0x06
#define XCR0_ZMM	0xe6

static void mixcol_arch_probe(const struct mixcol_impl **offered)
{
	struct cpuid basic = read_cpuid(1), extended = {};
	bool aes = basic.ecx & bit_AES, ymm;
	unsigned int xcr0 = 0;

	if (read_cpuid(0).eax >= 7)
		extended = read_cpuid(7);
	if (basic.ecx & bit_OSXSAVE)
		xcr0 = read_xcr0();
	ymm = aes && (xcr0 & XCR0_YMM) == XCR0_YMM && extended.ebx & bit_AVX2 &&
	      extended.ecx & bit_VAES;

	if (ymm && extended.ebx & bit_AVX512F && (xcr0 & XCR0_ZMM) == XCR0_ZMM)
		*offered++ = &mixcol_vaes_avx512_impl;
	if (ymm)
		*offered++ = &mixcol_vaes_avx2_impl;
	if (aes)
		*offered++ = &mixcol_aesni_impl;
	*offered = &mixcol_sse2_impl;
}

/* Return the most states for which the short loop beats the driver, as measured on Zen 3. */
static size_t short_loop_limit(const struct mixcol_impl *best)
{
	return best == &mixcol_aesni_impl ? 14 : 6;
}
