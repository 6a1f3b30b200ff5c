/* SPDX-License-Identifier: GPL-2.0 */
/* arm64 glue.  Part of mixcol_lib.c. */

#include <asm/neon.h>
#include <asm/simd.h>
#include <linux/cpufeature.h>
#include <linux/linkage.h>

/* Kernels without this have a kernel_neon_begin() that needs no buffer. */
#ifndef scoped_ksimd
#define scoped_ksimd()						\
	for (bool __held = (kernel_neon_begin(), true); __held;	\
	     kernel_neon_end(), __held = false)
#endif

asmlinkage mixcol_fn mixcol_forward_ce, mixcol_inverse_ce;

static const struct mixcol_impl mixcol_ce_impl = {
	.name = "ce",
	.fn = { mixcol_forward_ce, mixcol_inverse_ce },
	.simd = true,
};

static const struct mixcol_impl mixcol_neon_impl = {
	.name = "neon",
	.fn = { mixcol_forward_vector, mixcol_inverse_vector },
	.simd = true,
};

static __always_inline bool mixcol_simd_call(mixcol_fn *fn, u8 *dst, const u8 *src, size_t ncols)
{
	if (!may_use_simd())
		return false;
	scoped_ksimd()
		fn(dst, src, ncols);
	return true;
}

static void __init mixcol_arch_init(void)
{
	if (cpu_have_named_feature(AES))
		mixcol_offer(&mixcol_ce_impl);
	if (cpu_have_named_feature(ASIMD))
		mixcol_offer(&mixcol_neon_impl);
}
