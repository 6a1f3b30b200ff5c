/* SPDX-License-Identifier: GPL-2.0 */
/* The vector implementations for x86-64 */

asmlinkage mixcol_fn mixcol_forward_vaes_avx512, mixcol_inverse_vaes_avx512;
asmlinkage mixcol_fn mixcol_forward_vaes_avx2, mixcol_inverse_vaes_avx2;
asmlinkage mixcol_fn mixcol_forward_aesni, mixcol_inverse_aesni;
asmlinkage mixcol_fn mixcol_forward_sse2, mixcol_inverse_sse2;

static const struct mixcol_impl mixcol_vaes_avx512_impl __maybe_unused = {
	.name = "vaes-avx512",
	.fn = { mixcol_forward_vaes_avx512, mixcol_inverse_vaes_avx512 },
	.simd = true,
};

static const struct mixcol_impl mixcol_vaes_avx2_impl __maybe_unused = {
	.name = "vaes-avx2",
	.fn = { mixcol_forward_vaes_avx2, mixcol_inverse_vaes_avx2 },
	.simd = true,
};

static const struct mixcol_impl mixcol_aesni_impl __maybe_unused = {
	.name = "aesni",
	.fn = { mixcol_forward_aesni, mixcol_inverse_aesni },
	.simd = true,
};

static const struct mixcol_impl mixcol_sse2_impl __maybe_unused = {
	.name = "sse2",
	.fn = { mixcol_forward_sse2, mixcol_inverse_sse2 },
	.simd = true,
};
