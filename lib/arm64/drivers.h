/* SPDX-License-Identifier: GPL-2.0 */
/* The vector implementations for arm64 */

asmlinkage mixcol_fn mixcol_forward_ce, mixcol_inverse_ce;
asmlinkage mixcol_fn mixcol_forward_neon, mixcol_inverse_neon;

static const struct mixcol_impl mixcol_ce_impl __maybe_unused = {
	.name = "ce",
	.fn = { mixcol_forward_ce, mixcol_inverse_ce },
	.simd = true,
};

static const struct mixcol_impl mixcol_neon_impl __maybe_unused = {
	.name = "neon",
	.fn = { mixcol_forward_neon, mixcol_inverse_neon },
	.simd = true,
};
