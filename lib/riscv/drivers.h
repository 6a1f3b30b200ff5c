/* SPDX-License-Identifier: GPL-2.0 */
/* The vector implementations for RISC-V */

asmlinkage mixcol_fn mixcol_forward_zvkned, mixcol_inverse_zvkned;
asmlinkage mixcol_fn mixcol_forward_rvv, mixcol_inverse_rvv;

static const struct mixcol_impl mixcol_zvkned_impl __maybe_unused = {
	.name = "zvkned",
	.fn = { mixcol_forward_zvkned, mixcol_inverse_zvkned },
	.simd = true,
};

static const struct mixcol_impl mixcol_rvv_impl __maybe_unused = {
	.name = "rvv",
	.fn = { mixcol_forward_rvv, mixcol_inverse_rvv },
	.simd = true,
};
