// SPDX-License-Identifier: GPL-2.0
/*
 * KUnit tests for MixColumns
 *
 * The cases in this file compare the library with the published vectors, the
 * definition and the kernel's own AES.  The helpers, and the cases on contexts,
 * the self-test and the skcipher, are in tests/kunit/.
 */

#include <crypto/aes.h>
#include <crypto/internal/mixcol.h>
#include <kunit/test.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/vmalloc.h>

#include "mixcol_compat.h"
#include "mixcol_reference.h"
#include "mixcol_selftest.h"

#include "kunit/helpers.h"
#include "kunit/api.h"
#include "kunit/context.h"
#include "kunit/selftest.h"

static void vector_desc(const struct ref_vector *vector, char *desc)
{
	strscpy(desc, vector->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(vector, ref_vectors, vector_desc);

static void check_known_answer(struct kunit *test, const struct mixcol_impl *impl)
{
	const struct ref_vector *vector = test->param_value;
	u8 want[512], *dst = dst_buf + MARGIN;

	for (int dir = MIXCOL_FORWARD; dir <= MIXCOL_INVERSE; dir++) {
		size_t len[] = { ref_unhex(src_buf, sizeof(want), vector->hex[dir]), sizeof(want) };

		ref_unhex(want, sizeof(want), vector->hex[!dir]);
		for (int k = 0; k < ARRAY_SIZE(len); k++) {
			memset(dst, UNTOUCHED, len[k]);
			run_own_code(test, impl, dir, dst, src_buf, len[k] / 4);
			assert_columns(test, impl_name(impl), dir, src_buf, want, dst, len[k]);
		}
	}
}

/* Every implementation gives a published answer: alone, and repeated over all lanes. */
static void test_known_answer(struct kunit *test)
{
	check_known_answer(test, NULL);
	for (int i = 0; i < ARRAY_SIZE(drivers); i++) {
		const struct mixcol_impl *impl = driver_impl(drivers[i]);

		if (impl && !is_declared_faulty(impl))
			check_known_answer(test, impl);
	}
}

/* mixcol_gf_mul() gives the textbook products, and all 65,536 of the reference. */
static void test_products(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, mixcol_gf_mul(0xd4, 2), 0xb3);
	KUNIT_EXPECT_EQ(test, mixcol_gf_mul(0xd4, 3), 0x67);
	for (int a = 0; a < 256; a++)
		for (int b = 0; b < 256; b++)
			KUNIT_ASSERT_EQ_MSG(test, mixcol_gf_mul(a, b), ref_mul(a, b),
					    "%02x * %02x", a, b);
}

/* The library multiplies by the two polynomials of FIPS 197, whose product is 1. */
static void test_polynomials(struct kunit *test)
{
	static const u8 one[4] = { 1 }, poly[2][4] = { { 2, 1, 1, 3 }, { 14, 9, 13, 11 } };
	u8 product[4] = {}, out[4];

	for (int dir = MIXCOL_FORWARD; dir <= MIXCOL_INVERSE; dir++) {
		run(NULL, dir, out, one, 1);
		assert_columns(test, impl_name(NULL), dir, one, poly[dir], out, 4);
	}
	for (int i = 0; i < 4; i++)
		for (int j = 0; j < 4; j++)
			product[(i + j) % 4] ^= mixcol_gf_mul(poly[0][i], poly[1][j]);
	KUNIT_EXPECT_EQ(test, get_unaligned_le32(product), 1);
}

/* Four steps in one direction are the identity, and fewer are not. */
static void test_order_four(struct kunit *test)
{
	const struct mixcol_impl *impl = case_impl(test);
	u8 *buf = dst_buf + MARGIN;

	for (int dir = MIXCOL_FORWARD; dir <= MIXCOL_INVERSE; dir++) {
		memcpy(buf, data[0], MAX_SIZE);
		for (int steps = 1; steps <= 4; steps++) {
			run_own_code(test, impl, dir, buf, buf, MAX_COLS);
			KUNIT_EXPECT_EQ_MSG(test, !memcmp(buf, data[0], MAX_SIZE), steps == 4,
					    "%s, %s, after %d steps", impl_name(impl),
					    dir_names[dir], steps);
		}
	}
}

static void check_call(struct kunit *test, const struct mixcol_impl *impl, int dir,
		       u8 *dst, u8 *src, size_t ncols)
{
	size_t len = 4 * ncols;
	u8 *end = min(dst + len + MARGIN, dst_buf + BUF_SIZE);
	char who[80];

	snprintf(who, sizeof(who), "%s (%s, page offset %lu from %lu)", impl_name(impl),
		 dst == src ? "in place" : "out of place",
		 offset_in_page(dst), offset_in_page(src));
	memset(dst - MARGIN, UNTOUCHED, end - (dst - MARGIN));
	fill_columns(src, dir, len);
	run_own_code(test, impl, dir, dst, src, ncols);
	assert_untouched(test, who, dir, dst, len, dst - MARGIN, dst);
	assert_untouched(test, who, dir, dst, len, dst + len, end);
	assert_mixed(test, who, dir, dst, len);
}

/* Every length matches the matrix at any alignment, and touches nothing beyond. */
static void test_lengths(struct kunit *test)
{
	const struct mixcol_impl *impl = case_impl(test);

	for (size_t n = 0; n <= MAX_COLS; n++) {
		u8 *last = dst_buf + BUF_SIZE - 4 * n;

		for (int dir = MIXCOL_FORWARD; dir <= MIXCOL_INVERSE; dir++) {
			u8 *dst;

			for (int skew = 0; skew < 4; skew++) {
				dst = dst_buf + MARGIN + ref_random(&seed) % 16 * 4 + skew;
				check_call(test, impl, dir, dst,
					   src_buf + ref_random(&seed) % 64, n);
			}
			dst = dst_buf + MARGIN + ref_random(&seed) % 64;
			check_call(test, impl, dir, dst, dst, n);
			check_call(test, impl, dir, last, src_buf + BUF_SIZE - 4 * n, n);
			check_call(test, impl, dir, last, last, n);
		}
	}
}

/* A call of more than 1 MiB is right to its last column, in place or not. */
static void test_long_calls(struct kunit *test)
{
	const struct mixcol_impl *impl = case_impl(test);
	u8 *dst = dst_buf + MARGIN;

	for (int dir = MIXCOL_FORWARD; dir <= MIXCOL_INVERSE; dir++) {
		check_call(test, impl, dir, dst + 1, src_buf, LONG_COLS);
		check_call(test, impl, dir, dst, dst, LONG_COLS);
		/* Cut to 16 bits, these counts would pass for one column and for one state. */
		check_call(test, impl, dir, dst, src_buf, (1 << 16) + 1);
		check_call(test, impl, dir, dst + 1, src_buf, (1 << 16) + 4);
	}
}

/* The kernel's decryption round keys are our inverse of its encryption keys. */
static void test_kernel_round_keys(struct kunit *test)
{
	const struct mixcol_impl *impl = case_impl(test);
	u8 *want = case_buffer(test, AES_MAX_KEYLENGTH), *dst = dst_buf + MARGIN;
	struct crypto_aes_ctx aes;

	for (int keylen = 16; keylen <= 32; keylen += 8) {
		/* Of the round keys, the first and the last are not mixed. */
		int ncols = 4 * (6 + keylen / 4 - 1);

		KUNIT_ASSERT_EQ(test, aes_expandkey(&aes, data[0] + keylen, keylen), 0);
		for (int i = 0; i < ncols; i++) {
			put_unaligned_le32(aes.key_enc[4 + i], src_buf + 4 * i);
			/* The decryption keys are stored in the reverse order of rounds. */
			put_unaligned_le32(aes.key_dec[ncols - i / 4 * 4 + i % 4], want + 4 * i);
		}
		run_own_code(test, impl, MIXCOL_INVERSE, dst, src_buf, ncols);
		assert_columns(test, impl_name(impl), MIXCOL_INVERSE, src_buf, want, dst,
			       4 * ncols);
	}
}

/* Each implementation points to the two functions that are named after it. */
static void test_function_names(struct kunit *test)
{
	const struct mixcol_impl *impl = case_impl(test) ?: mixcol_impls[0];
	char expected[64], actual[64];

	if (!IS_ENABLED(CONFIG_KALLSYMS))
		kunit_skip(test, "this kernel has no names for its functions");
	for (int dir = MIXCOL_FORWARD; dir <= MIXCOL_INVERSE; dir++) {
		snprintf(expected, sizeof(expected), "mixcol_%s_%s", dir_names[dir], impl->name);
		strreplace(expected, '-', '_');
		snprintf(actual, sizeof(actual), "%ps", impl->fn[dir]);
		/* Cut off the module's name, and any suffix that the compiler has added. */
		actual[strcspn(actual, " .")] = '\0';
		KUNIT_EXPECT_STREQ(test, actual, expected);
	}
}

/* drivers[] names every implementation that the library offers, so none goes untested. */
static void test_all_drivers_listed(struct kunit *test)
{
	for (const struct mixcol_impl **impl = mixcol_offered; *impl; impl++) {
		bool is_listed = false;

		for (int i = 0; i < ARRAY_SIZE(drivers); i++)
			is_listed |= driver_impl(drivers[i]) == *impl;
		KUNIT_EXPECT_TRUE_MSG(test, is_listed, "add %s to ARCH_DRIVERS", (*impl)->name);
	}
}

static int case_init(struct kunit *test)
{
	seed = 197;
	return 0;
}

static void suite_exit(struct kunit_suite *suite)
{
	vfree(src_buf);
	vfree(dst_buf);
	src_buf = NULL;
	dst_buf = NULL;
}

static int suite_init(struct kunit_suite *suite)
{
	seed = 2001;
	ref_fill(&seed, data[0], MAX_SIZE);
	ref_mix(MIXCOL_FORWARD, data[1], data[0], MAX_COLS);

	src_buf = vmalloc(BUF_SIZE);
	dst_buf = vmalloc(BUF_SIZE);
	if (src_buf && dst_buf)
		return 0;
	suite_exit(suite);
	return -ENOMEM;
}

static struct kunit_case mixcol_cases[] = {
	KUNIT_CASE_PARAM(test_known_answer, vector_gen_params),
	KUNIT_CASE(test_products),
	KUNIT_CASE(test_polynomials),
	KUNIT_CASE_PARAM(test_order_four, driver_gen_params),
	KUNIT_CASE_PARAM(test_lengths, driver_gen_params),
	KUNIT_CASE_PARAM(test_long_calls, driver_gen_params),
	KUNIT_CASE_PARAM(test_kernel_round_keys, driver_gen_params),
	KUNIT_CASE_PARAM(test_function_names, driver_gen_params),
	KUNIT_CASE(test_all_drivers_listed),

	/* tests/kunit/selftest.h */
	KUNIT_CASE_PARAM(test_selftest_verdict, driver_gen_params),
	KUNIT_CASE(test_selftest_locates),
	KUNIT_CASE(test_selftest_reach),

	/* tests/kunit/api.h */
#ifdef MIXCOL_TEST_SKCIPHER
	KUNIT_CASE(test_tables),
	KUNIT_CASE_PARAM(test_kernel_aes, driver_gen_params),
	KUNIT_CASE_PARAM(test_api_scatterlists, driver_gen_params),
	KUNIT_CASE_PARAM(test_api_long_request, driver_gen_params),
	KUNIT_CASE_PARAM(test_api_empty_and_ragged, driver_gen_params),
	KUNIT_CASE_PARAM(test_api_name_and_keys, driver_gen_params),
	KUNIT_CASE_PARAM(test_api_own_code, driver_gen_params),
	KUNIT_CASE(test_api_failed_walk),
#else
	KUNIT_CASE(test_api),
#endif

	/* tests/kunit/context.h */
	KUNIT_CASE(test_simd_limits),
	KUNIT_CASE(test_interrupts_off),
	KUNIT_CASE(test_fpu_section_in_task),
	KUNIT_CASE(test_fpu_section_in_softirq),
	KUNIT_CASE(test_contexts),
	KUNIT_CASE(test_contexts_smp_fallback),
	{}
};

static struct kunit_suite mixcol_suite = {
	.name = "mixcol",
	.suite_init = suite_init,
	.suite_exit = suite_exit,
	.init = case_init,
	.exit = free_case_request,
	.test_cases = mixcol_cases,
};

kunit_test_suite(mixcol_suite);

MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
#ifdef MIXCOL_SPLIT_MODULE
MODULE_IMPORT_NS("CRYPTO_INTERNAL");
#endif
MODULE_DESCRIPTION("KUnit tests for MixColumns");
MODULE_LICENSE("GPL");
