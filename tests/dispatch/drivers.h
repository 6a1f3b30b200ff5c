/* SPDX-License-Identifier: GPL-2.0 */
/* The drivers of the mock architecture in dispatch-test.c */

asmlinkage mixcol_fn mixcol_forward_first, mixcol_inverse_first;
asmlinkage mixcol_fn mixcol_forward_second, mixcol_inverse_second;

static const struct mixcol_impl mixcol_first_impl __maybe_unused = {
	.name = "first",
	.fn = { mixcol_forward_first, mixcol_inverse_first },
	.simd = true,
};

static const struct mixcol_impl mixcol_second_impl __maybe_unused = {
	.name = "second",
	.fn = { mixcol_forward_second, mixcol_inverse_second },
	.simd = true,
};
