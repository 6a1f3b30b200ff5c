/* SPDX-License-Identifier: GPL-2.0 */
/* The vector implementations for 32-bit ARM */

asmlinkage mixcol_fn mixcol_forward_neon, mixcol_inverse_neon;

static const struct mixcol_impl mixcol_neon_impl __maybe_unused = {
	.name = "neon",
	.fn = { mixcol_forward_neon, mixcol_inverse_neon },
	.simd = true,
};
