// SPDX-License-Identifier: GPL-2.0
/* Portable MixColumns, and multiplication in GF(2^8) */

#include "mixcol_generic.h"

/* Use every path of mixcol_generic.h, so that the self-test of this code covers them all. */
static __always_inline void mix_generic(enum mixcol_dir dir, u8 *dst, const u8 *src, size_t ncols)
{
	if (is_one_state(dst, src, ncols))
		mix_state(dir, dst, src);
	else if (use_aligned_words(dst, src))
		mix_aligned(dir, (__le32 *)dst, (const __le32 *)src, ncols);
	else
		mix_words(dir, dst, src, ncols);
}

void mixcol_forward_generic(u8 *dst, const u8 *src, size_t ncols)
{
	mix_generic(MIXCOL_FORWARD, dst, src, ncols);
}

void mixcol_inverse_generic(u8 *dst, const u8 *src, size_t ncols)
{
	mix_generic(MIXCOL_INVERSE, dst, src, ncols);
}

const struct mixcol_impl mixcol_generic_impl = {
	.name = "generic",
	.fn = { mixcol_forward_generic, mixcol_inverse_generic },
};

u8 mixcol_gf_mul(u8 a, u8 b)
{
	u32 power = a, product = 0;

	for (int i = 0; i < 8; i++) {
		u32 mask = -((b >> i) & 1);

		/* A compiler that knows the mask is 0 or ~0 may branch on it. */
		OPTIMIZER_HIDE_VAR(mask);
		product ^= power & mask;
		power = xtime(power, false);
	}
	return product;
}
EXPORT_SYMBOL_GPL(mixcol_gf_mul);
