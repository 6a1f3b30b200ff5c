/* SPDX-License-Identifier: GPL-2.0 */
/* The cases of mixcol_kunit.c on the skcipher and the table, which a kernel may lack */

#ifndef MIXCOL_TEST_SKCIPHER

static void test_api(struct kunit *test)
{
	kunit_skip(test, "this kernel has the library alone");
}

static void free_case_request(struct kunit *test)
{
}

#else /* MIXCOL_TEST_SKCIPHER */

#include <crypto/skcipher.h>
#include <linux/scatterlist.h>

/* All 1,536 table entries are the products they stand for. */
static void test_tables(struct kunit *test)
{
	const struct mixcol_tables *t = &mixcol_tables;
	const u8 *tables[] = {
		t->times_2, t->times_3, t->times_9, t->times_11, t->times_13, t->times_14,
	};
	static const u8 factors[] = { 2, 3, 9, 11, 13, 14 };

	for (int k = 0; k < ARRAY_SIZE(factors); k++)
		for (int x = 0; x < 256; x++)
			KUNIT_EXPECT_EQ_MSG(test, tables[k][x], ref_mul(factors[k], x),
					    "times_%d[0x%02x] is 0x%02x, and should be 0x%02x",
					    factors[k], x, tables[k][x], ref_mul(factors[k], x));
}

static void free_case_request(struct kunit *test)
{
	struct skcipher_request *req = test->priv;

	if (req) {
		struct crypto_skcipher *tfm = crypto_skcipher_reqtfm(req);

		skcipher_request_free(req);
		crypto_free_skcipher(tfm);
		test->priv = NULL;
	}
}

/* Give the case a request on a new transform; free_case_request() frees both. */
static struct skcipher_request *case_request(struct kunit *test, const char *name)
{
	struct crypto_skcipher *tfm = crypto_alloc_skcipher(name, 0, CRYPTO_ALG_ASYNC);

	KUNIT_ASSERT_EQ_MSG(test, PTR_ERR_OR_ZERO(tfm), 0, "cannot allocate %s", name);
	test->priv = skcipher_request_alloc(tfm, GFP_KERNEL);
	if (!test->priv)
		crypto_free_skcipher(tfm);
	KUNIT_ASSERT_NOT_NULL(test, test->priv);
	skcipher_request_set_callback(test->priv, CRYPTO_TFM_REQ_MAY_SLEEP, NULL, NULL);
	return test->priv;
}

/* Give the case a request on its driver. */
static struct skcipher_request *driver_request(struct kunit *test)
{
	const struct mixcol_impl *impl = case_impl(test);
	char fault[MIXCOL_FAULT_TEXT_SIZE];

	if (impl && !mixcol_selftest(impl, mixcol_run, fault)) {
		KUNIT_ASSERT_FALSE_MSG(test, crypto_has_skcipher(case_driver(test), 0, 0),
				       "%s is registered, though it is faulty", case_driver(test));
		kunit_skip(test, "it is faulty, and so not registered");
	}
	return case_request(test, case_driver(test));
}

static int crypt(struct skcipher_request *req, int dir, struct scatterlist *dst,
		 struct scatterlist *src, unsigned int len)
{
	skcipher_request_set_crypt(req, src, dst, len, NULL);
	return dir == MIXCOL_FORWARD ? crypto_skcipher_encrypt(req) : crypto_skcipher_decrypt(req);
}

/* Compute SubBytes by its definition: x^254, which is 1/x, and then the affine map. */
static u8 sub_byte(u8 x)
{
	u8 y = 1;

	for (int i = 0; i < 7; i++) {
		x = mixcol_gf_mul(x, x);
		y = mixcol_gf_mul(y, x);
	}
	return y ^ rol8(y, 1) ^ rol8(y, 2) ^ rol8(y, 3) ^ rol8(y, 4) ^ 0x63;
}

/* An AES that is built around mixcol's MixColumns encrypts as the kernel's AES does. */
static void test_kernel_aes(struct kunit *test)
{
	const struct mixcol_impl *impl = case_impl(test);
	struct skcipher_request *req = case_request(test, "ecb(aes)");
	const int len = 24 * AES_BLOCK_SIZE;
	u8 *state = src_buf, *next = dst_buf + MARGIN, *want = case_buffer(test, len);
	struct crypto_aes_ctx aes;
	struct scatterlist sg;

	sg_init_one(&sg, want, len);
	for (int keylen = 16; keylen <= 32; keylen += 8) {
		const u8 *key = data[1] + keylen;
		int rounds = 6 + keylen / 4;

		memcpy(want, data[0], len);
		KUNIT_ASSERT_EQ(test, crypto_skcipher_setkey(crypto_skcipher_reqtfm(req),
							     key, keylen), 0);
		KUNIT_ASSERT_EQ(test, crypt(req, MIXCOL_FORWARD, &sg, &sg, len), 0);

		KUNIT_ASSERT_EQ(test, aes_expandkey(&aes, key, keylen), 0);
		memcpy(next, data[0], len);
		for (int round = 0; round <= rounds; round++) {
			/* SubBytes and ShiftRows, MixColumns, AddRoundKey */
			for (int i = 0; round > 0 && i < len; i++)
				next[i] = sub_byte(state[i / 16 * 16 + i * 5 % 16]);
			if (round > 0 && round < rounds)
				run_own_code(test, impl, MIXCOL_FORWARD, next, next, len / 4);
			for (int i = 0; i < len; i++)
				state[i] = next[i] ^
					   aes.key_enc[4 * round + i / 4 % 4] >> (i % 4 * 8);
		}
		KUNIT_EXPECT_TRUE_MSG(test, !memcmp(state, want, len),
				      "AES-%d around %s, forward, differs from the kernel's",
				      8 * keylen, impl_name(impl));
	}
}

#define MAX_SEGMENTS	16

/* Spread len bytes over buf in random pieces, many tiny, with a byte between. */
static void scatter(struct scatterlist *sg, u8 *buf, unsigned int len)
{
	int i = 0;

	sg_init_table(sg, MAX_SEGMENTS);
	for (; len; i++) {
		unsigned int n = 1 + ref_random(&seed) % (ref_random(&seed) % 2 ? 7 : len);

		if (n > len || i == MAX_SEGMENTS - 1)
			n = len;
		sg_set_buf(&sg[i], buf, n);
		buf += n + 1;
		len -= n;
	}
	sg_mark_end(&sg[i - 1]);
}

/* Scatterlists may be cut anywhere, also inside a column, in place or not. */
static void test_api_scatterlists(struct kunit *test)
{
	struct skcipher_request *req = driver_request(test);
	struct scatterlist *src = (void *)case_buffer(test, 2 * MAX_SEGMENTS * sizeof(*src));
	const size_t size = MAX_SIZE + 4 * MARGIN;
	u8 *in = case_buffer(test, size), *out = case_buffer(test, size);

	for (int i = 0; i < 400; i++) {
		unsigned int len = 4 * (1 + ref_random(&seed) % (i & 4 ? 8 : MAX_COLS));
		struct scatterlist *dst = i & 2 ? src : src + MAX_SEGMENTS;
		int dir = i & 1;

		memset(out, UNTOUCHED, size);
		scatter(dst, out + ref_random(&seed) % 64, len);
		if (src != dst)
			scatter(src, in + ref_random(&seed) % 64, len);
		sg_copy_from_buffer(src, sg_nents(src), data[dir], len);

		KUNIT_ASSERT_EQ(test, crypt(req, dir, dst, src, len), 0);
		sg_copy_to_buffer(dst, sg_nents(dst), dst_buf, len);
		assert_mixed(test, case_driver(test), dir, dst_buf, len);

		memset(dst_buf, UNTOUCHED, len);
		sg_copy_from_buffer(dst, sg_nents(dst), dst_buf, len);
		assert_untouched(test, case_driver(test), dir, out, len, out, out + size);
	}
}

/* A request of more than 1 MiB is right to its last column. */
static void test_api_long_request(struct kunit *test)
{
	const unsigned int len = 4 * LONG_COLS, nents = DIV_ROUND_UP(len, MAX_SIZE);
	struct skcipher_request *req = driver_request(test);
	struct scatterlist *sg = (void *)case_buffer(test, nents * sizeof(*sg));

	sg_init_table(sg, nents);
	for (int i = 0; i < nents; i++)
		sg_set_buf(&sg[i], case_buffer(test, MAX_SIZE), MAX_SIZE);
	for (int dir = MIXCOL_FORWARD; dir <= MIXCOL_INVERSE; dir++) {
		fill_columns(src_buf, dir, len);
		sg_copy_from_buffer(sg, nents, src_buf, len);
		KUNIT_ASSERT_EQ(test, crypt(req, dir, sg, sg, len), 0);
		sg_copy_to_buffer(sg, nents, dst_buf, len);
		assert_mixed(test, case_driver(test), dir, dst_buf, len);
	}
}

/* Length zero succeeds, one that is no multiple of 4 is refused, and neither writes a byte. */
static void test_api_empty_and_ragged(struct kunit *test)
{
	static const unsigned int lens[] = { 0, 1, 2, 3, 5, 6, 67, 4097, MAX_SIZE - 1 };
	struct skcipher_request *req = driver_request(test);
	u8 *in = case_buffer(test, MAX_SIZE), *out = case_buffer(test, MAX_SIZE);
	struct scatterlist src, dst;

	sg_init_one(&src, in, MAX_SIZE);
	sg_init_one(&dst, out, MAX_SIZE);
	memset(out, UNTOUCHED, MAX_SIZE);
	for (int i = 0; i < ARRAY_SIZE(lens); i++) {
		for (int dir = MIXCOL_FORWARD; dir <= MIXCOL_INVERSE; dir++) {
			KUNIT_EXPECT_EQ(test, crypt(req, dir, &dst, &src, lens[i]),
					lens[i] ? -EINVAL : 0);
			assert_untouched(test, case_driver(test), dir, out, lens[i], out,
					 out + MAX_SIZE);
		}
	}
}

/* A name finds the right driver, which takes no IV and no key but the empty one. */
static void test_api_name_and_keys(struct kunit *test)
{
	struct skcipher_request *req = driver_request(test);
	struct crypto_skcipher *tfm = crypto_skcipher_reqtfm(req);
	const struct mixcol_impl *impl = case_impl(test) ?: mixcol_impls[0];
	u8 *buf = case_buffer(test, 256);
	struct scatterlist sg;

	KUNIT_EXPECT_STREQ(test, strchr(crypto_skcipher_driver_name(tfm), '-') + 1, impl->name);
	/* The table leaks its input, so nothing that asks for "mixcolumns" may ever get it. */
	KUNIT_EXPECT_STREQ(test, crypto_tfm_alg_name(crypto_skcipher_tfm(tfm)),
			   impl == &mixcol_table_impl ? "mixcolumns-table" : "mixcolumns");
	KUNIT_EXPECT_EQ(test, crypto_skcipher_blocksize(tfm), 4);
	KUNIT_EXPECT_EQ(test, crypto_skcipher_ivsize(tfm), 0);
	KUNIT_EXPECT_EQ(test, crypto_skcipher_setkey(tfm, NULL, 0), 0);
	for (int keylen = 1; keylen <= 32; keylen++)
		KUNIT_EXPECT_EQ(test, crypto_skcipher_setkey(tfm, data[0], keylen), -EINVAL);

	memcpy(buf, data[0], 256);
	sg_init_one(&sg, buf, 256);
	KUNIT_EXPECT_EQ(test, crypt(req, MIXCOL_FORWARD, &sg, &sg, 256), 0);
	assert_mixed(test, case_driver(test), MIXCOL_FORWARD, buf, 256);
}

static struct mixcol_driver *driver_of(struct skcipher_request *req)
{
	struct skcipher_alg *alg = crypto_skcipher_alg(crypto_skcipher_reqtfm(req));

	return container_of(alg, struct mixcol_driver, alg);
}

/* Return a copy of the request's driver, which a case may alter without disturbing other users. */
static struct mixcol_driver *copy_driver(struct kunit *test, struct skcipher_request *req)
{
	struct mixcol_driver *copy = (void *)case_buffer(test, sizeof(*copy));

	*copy = *driver_of(req);
	return copy;
}

/* Run a request in place, on a copy of its driver. */
static int crypt_on(struct mixcol_driver *copy, struct skcipher_request *req, int dir,
		    struct scatterlist *sg, unsigned int len)
{
	struct crypto_tfm *tfm = crypto_skcipher_tfm(crypto_skcipher_reqtfm(req));
	struct crypto_alg *registered = tfm->__crt_alg;
	int err;

	tfm->__crt_alg = &copy->alg.base;
	err = crypt(req, dir, sg, sg, len);
	tfm->__crt_alg = registered;
	return err;
}

static void mark_forward(u8 *dst, const u8 *src, size_t ncols)
{
	memset(dst, 1 + MIXCOL_FORWARD, 4 * ncols);
}

static void mark_inverse(u8 *dst, const u8 *src, size_t ncols)
{
	memset(dst, 1 + MIXCOL_INVERSE, 4 * ncols);
}

/* A driver has the implementation that it is named for, and runs that in both directions. */
static void test_api_own_code(struct kunit *test)
{
	static const struct mixcol_impl marker = { .fn = { mark_forward, mark_inverse } };
	struct skcipher_request *req = driver_request(test);
	struct mixcol_driver *copy = copy_driver(test, req);
	const struct mixcol_impl *impl = case_impl(test) ?: mixcol_impls[0];
	u8 *buf = case_buffer(test, MAX_SIZE);
	struct scatterlist sg;

	KUNIT_EXPECT_TRUE_MSG(test, copy->impl == impl, "%s runs %s", case_driver(test),
			      copy->impl->name);
	copy->impl = &marker;
	sg_init_one(&sg, buf, MAX_SIZE);
	for (int dir = MIXCOL_FORWARD; dir <= MIXCOL_INVERSE; dir++) {
		KUNIT_ASSERT_EQ(test, crypt_on(copy, req, dir, &sg, MAX_SIZE), 0);
		KUNIT_EXPECT_NULL_MSG(test, memchr_inv(buf, 1 + dir, MAX_SIZE),
				      "%s, %s: other code ran", case_driver(test), dir_names[dir]);
	}
}

/* A request fails if its walk does, at the first step or at a later one. */
static void test_api_failed_walk(struct kunit *test)
{
	struct skcipher_request *req = case_request(test, "mixcolumns");
	struct mixcol_driver *copy = copy_driver(test, req);
	struct scatterlist sg[2];

	/* Double the block size.  A test can cause no other failure without a warning. */
	copy->alg.base.cra_blocksize = 8;
	copy->alg.walksize = 8;
	sg_init_table(sg, 2);
	sg_set_buf(&sg[0], case_buffer(test, 8), 8);
	sg_set_buf(&sg[1], case_buffer(test, 8), 8);
	for (int dir = MIXCOL_FORWARD; dir <= MIXCOL_INVERSE; dir++) {
		KUNIT_EXPECT_EQ(test, crypt_on(copy, req, dir, sg, 4), -EINVAL);
		KUNIT_EXPECT_EQ(test, crypt_on(copy, req, dir, sg, 12), -EINVAL);
		KUNIT_EXPECT_EQ(test, crypt_on(copy, req, dir, sg, 16), 0);
	}
}

#endif /* MIXCOL_TEST_SKCIPHER */
