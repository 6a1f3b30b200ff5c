/* SPDX-License-Identifier: GPL-2.0 */
/* Kernel glue for arm64, included by mixcol_lib.c */

#include <linux/cpufeature.h>

#include "compat.h"

/*
 * A task in a kernel-mode NEON section has TIF_KERNEL_FPSTATE set, which may_use_simd()
 * ignores.  In kernels without that flag, may_use_simd() is false in such a section.
 * A section that a softirq began cannot be detected.
 */
static __always_inline bool mixcol_in_neon_section(void)
{
#ifdef TIF_KERNEL_FPSTATE
	return test_thread_flag(TIF_KERNEL_FPSTATE);
#else
	return false;
#endif
}

static __always_inline bool mixcol_simd_call(mixcol_fn *fn, u8 *dst, const u8 *src, size_t ncols)
{
	if (!may_use_simd() || mixcol_in_neon_section())
		return false;
	scoped_ksimd()
		fn(dst, src, ncols);
	return true;
}

static void __init mixcol_arch_probe(const struct mixcol_impl **offered)
{
	if (cpu_have_named_feature(AES))
		*offered++ = &mixcol_ce_impl;
	if (cpu_have_named_feature(ASIMD))
		*offered = &mixcol_neon_impl;
}
