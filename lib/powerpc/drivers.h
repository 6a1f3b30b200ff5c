/* SPDX-License-Identifier: GPL-2.0 */
/* The vector implementations for POWER */

asmlinkage mixcol_fn mixcol_forward_p8, mixcol_inverse_p8;

static const struct mixcol_impl mixcol_p8_impl __maybe_unused = {
	.name = "p8",
	.fn = { mixcol_forward_p8, mixcol_inverse_p8 },
	.simd = true,
};
