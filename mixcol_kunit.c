// SPDX-License-Identifier: GPL-2.0
/* KUnit tests of the MixColumns library and of the skcipher "mixcolumns" */

#include <crypto/aes.h>
#include <crypto/skcipher.h>
#include <kunit/test.h>
#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/scatterlist.h>
#include <linux/vmalloc.h>
#include <linux/workqueue.h>

#include "mixcol_compat.h"
#include "mixcol_impl.h"
#include "mixcol_reference.h"

#define MAX_COLS	1100	/* past one hold of the vector registers */
#define MAX_SIZE	(4 * MAX_COLS)
#define MARGIN		64	/* checked on each side of a destination */
#define BUF_SIZE	PAGE_ALIGN(MAX_SIZE + 4 * MARGIN)
#define UNTOUCHED	0xa5

/* Declares dir. */
#define for_each_dir() for (int dir = MIXCOL_FORWARD; dir <= MIXCOL_INVERSE; dir++)

/* Random columns before and after MixColumns: dir takes data[dir] to data[!dir]. */
static u8 data[2][MAX_SIZE];
/* From vmalloc(), so that a guard page follows each */
static u8 *src_buf, *dst_buf;
static u64 seed;

/* Run an implementation or, for NULL, the public function. */
static void run(const struct mixcol_impl *impl, int dir, u8 *dst, const u8 *src, size_t ncols)
{
	if (impl)
		mixcol_run(impl, dir, dst, src, ncols);
	else
		(dir == MIXCOL_FORWARD ? mixcol_forward : mixcol_inverse)(dst, src, ncols);
}

#define DRIVER_NAME(name, lanes) "mixcolumns-" name,

/* Cases that take one of these run once for each, and skip those the CPU lacks. */
static const char *const drivers[] = {
	"mixcolumns",	/* the public functions, or the generic name */
	MIXCOL_DRIVERS(DRIVER_NAME)
};

static void driver_desc(const char *const *driver, char *desc)
{
	strscpy(desc, *driver, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(driver, drivers, driver_desc);

static const char *case_driver(struct kunit *test)
{
	return *(const char *const *)test->param_value;
}

static const struct mixcol_impl *case_impl(struct kunit *test)
{
	const char *dash = strchr(case_driver(test), '-');

	if (!dash)
		return NULL;
	for (int i = 0; mixcol_impls[i]; i++)
		if (!strcmp(mixcol_impls[i]->name, dash + 1))
			return mixcol_impls[i];
	kunit_skip(test, "not usable on this CPU");
	return NULL;
}

static void vector_desc(const struct ref_vector *vector, char *desc)
{
	strscpy(desc, vector->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(vector, ref_vectors, vector_desc);

/* Every implementation gives a known answer: alone, and repeated over all lanes. */
static void test_known_answer(struct kunit *test)
{
	const struct ref_vector *vector = test->param_value;
	const struct mixcol_impl *impl;
	u8 want[512];
	int i = 0;

	do {
		impl = mixcol_impls[i++];	/* the closing NULL gets its turn */
		for_each_dir() {
			size_t len[] = { ref_unhex(src_buf, sizeof(want), vector->hex[dir]),
					 sizeof(want) };

			ref_unhex(want, sizeof(want), vector->hex[!dir]);
			for (int k = 0; k < ARRAY_SIZE(len); k++) {
				memset(dst_buf, UNTOUCHED, len[k]);
				run(impl, dir, dst_buf, src_buf, len[k] / 4);
				KUNIT_EXPECT_EQ_MSG(test, memcmp(dst_buf, want, len[k]), 0,
						    "%s, direction %d, %zu bytes",
						    impl ? impl->name : "library", dir, len[k]);
			}
		}
	} while (impl);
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

/* All 1,536 table entries are the products they stand for. */
static void test_tables(struct kunit *test)
{
	for (int x = 0; x < 256; x++) {
		KUNIT_EXPECT_EQ(test, mixcol_tables.times_2[x], ref_mul(2, x));
		KUNIT_EXPECT_EQ(test, mixcol_tables.times_3[x], ref_mul(3, x));
		KUNIT_EXPECT_EQ(test, mixcol_tables.times_9[x], ref_mul(9, x));
		KUNIT_EXPECT_EQ(test, mixcol_tables.times_11[x], ref_mul(11, x));
		KUNIT_EXPECT_EQ(test, mixcol_tables.times_13[x], ref_mul(13, x));
		KUNIT_EXPECT_EQ(test, mixcol_tables.times_14[x], ref_mul(14, x));
	}
}

/* The library multiplies by the two polynomials of FIPS 197, whose product is 1. */
static void test_polynomials(struct kunit *test)
{
	static const u8 one[4] = { 1 }, poly[2][4] = { { 2, 1, 1, 3 }, { 14, 9, 13, 11 } };
	u8 product[4] = {}, out[4];

	for_each_dir() {
		run(NULL, dir, out, one, 1);
		KUNIT_EXPECT_EQ(test, memcmp(out, poly[dir], 4), 0);
	}
	for (int i = 0; i < 4; i++)
		for (int j = 0; j < 4; j++)
			product[(i + j) % 4] ^= mixcol_gf_mul(poly[0][i], poly[1][j]);
	KUNIT_EXPECT_EQ(test, memcmp(product, one, 4), 0);
}

/* Four steps in one direction are the identity, and fewer are not. */
static void test_order_four(struct kunit *test)
{
	const struct mixcol_impl *impl = case_impl(test);

	for_each_dir() {
		memcpy(dst_buf, data[0], MAX_SIZE);
		for (int steps = 1; steps <= 4; steps++) {
			run(impl, dir, dst_buf, dst_buf, MAX_COLS);
			KUNIT_EXPECT_EQ(test, !memcmp(dst_buf, data[0], MAX_SIZE), steps == 4);
		}
	}
}

static void check_call(struct kunit *test, const struct mixcol_impl *impl, int dir,
		       u8 *dst, u8 *src, size_t ncols)
{
	size_t len = 4 * ncols;
	size_t after = min_t(size_t, MARGIN, dst_buf + BUF_SIZE - (dst + len));

	memset(dst - MARGIN, UNTOUCHED, MARGIN + len + after);
	memcpy(src, data[dir], len);
	run(impl, dir, dst, src, ncols);
	KUNIT_ASSERT_TRUE_MSG(test, !memcmp(dst, data[!dir], len) &&
			      !memchr_inv(dst - MARGIN, UNTOUCHED, MARGIN) &&
			      !memchr_inv(dst + len, UNTOUCHED, after),
			      "direction %d, %zu columns, page offsets %lu from %lu%s",
			      dir, ncols, offset_in_page(dst), offset_in_page(src),
			      dst == src ? ", in place" : "");
}

/* Every length matches the matrix at any alignment, and touches nothing beyond. */
static void test_lengths(struct kunit *test)
{
	const struct mixcol_impl *impl = case_impl(test);

	for (size_t n = 0; n <= MAX_COLS; n++) {
		u8 *last = dst_buf + BUF_SIZE - 4 * n;

		for_each_dir() {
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

/* The kernel's decryption round keys are our inverse of its encryption keys. */
static void test_kernel_round_keys(struct kunit *test)
{
	const struct mixcol_impl *impl = case_impl(test);
	struct crypto_aes_ctx aes;

	for (int keylen = 16; keylen <= 32; keylen += 8) {
		int rounds = 6 + keylen / 4;

		KUNIT_ASSERT_EQ(test, aes_expandkey(&aes, data[0] + keylen, keylen), 0);
		for (int i = 0; i < 4 * rounds; i++)
			put_unaligned_le32(aes.key_enc[i], src_buf + 4 * i);
		run(impl, MIXCOL_INVERSE, dst_buf, src_buf, 4 * rounds);

		/* They are stored in reverse, and the first and last are not mixed. */
		for (int i = 4; i < 4 * rounds; i++)
			KUNIT_EXPECT_EQ(test, get_unaligned_le32(dst_buf + 4 * i),
					aes.key_dec[4 * (rounds - i / 4) + i % 4]);
	}
}

/* Give the case a request on a new transform; case_exit() frees both. */
static struct skcipher_request *case_request(struct kunit *test, const char *name)
{
	struct crypto_skcipher *tfm = crypto_alloc_skcipher(name, 0, CRYPTO_ALG_ASYNC);

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, tfm);
	test->priv = skcipher_request_alloc(tfm, GFP_KERNEL);
	if (!test->priv)
		crypto_free_skcipher(tfm);
	KUNIT_ASSERT_NOT_NULL(test, test->priv);
	skcipher_request_set_callback(test->priv, CRYPTO_TFM_REQ_MAY_SLEEP, NULL, NULL);
	return test->priv;
}

static struct skcipher_request *driver_request(struct kunit *test)
{
	case_impl(test);	/* skips a driver that is not there */
	return case_request(test, case_driver(test));
}

static int crypt(struct skcipher_request *req, int dir, struct scatterlist *dst,
		 struct scatterlist *src, unsigned int len)
{
	skcipher_request_set_crypt(req, src, dst, len, NULL);
	return dir == MIXCOL_FORWARD ? crypto_skcipher_encrypt(req) : crypto_skcipher_decrypt(req);
}

/* A scatterlist needs memory that is not from vmalloc(). */
static u8 *case_buffer(struct kunit *test, size_t size)
{
	u8 *buf = kunit_kzalloc(test, size, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, buf);
	return buf;
}

/* SubBytes by its definition: x^254, which is 1/x, then the affine map */
static u8 sub_byte(u8 x)
{
	u8 y = 1;

	for (int i = 0; i < 7; i++) {
		x = mixcol_gf_mul(x, x);
		y = mixcol_gf_mul(y, x);
	}
	return y ^ rol8(y, 1) ^ rol8(y, 2) ^ rol8(y, 3) ^ rol8(y, 4) ^ 0x63;
}

/* AES put together around our MixColumns encrypts as the kernel's AES does. */
static void test_kernel_aes(struct kunit *test)
{
	const struct mixcol_impl *impl = case_impl(test);
	struct skcipher_request *req = case_request(test, "ecb(aes)");
	const int len = 24 * AES_BLOCK_SIZE;
	u8 *state = dst_buf, *next = src_buf, *want = case_buffer(test, len);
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
				run(impl, MIXCOL_FORWARD, next, next, len / 4);
			for (int i = 0; i < len; i++)
				state[i] = next[i] ^
					   aes.key_enc[4 * round + i / 4 % 4] >> (i % 4 * 8);
		}
		KUNIT_EXPECT_EQ_MSG(test, memcmp(state, want, len), 0, "AES-%d", 8 * keylen);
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
	u8 *in = case_buffer(test, BUF_SIZE), *out = case_buffer(test, BUF_SIZE);

	for (int i = 0; i < 400; i++) {
		unsigned int len = 4 * (1 + ref_random(&seed) % (i & 4 ? 8 : MAX_COLS));
		struct scatterlist *dst = i & 2 ? src : src + MAX_SEGMENTS;
		int dir = i & 1;

		memset(out, UNTOUCHED, BUF_SIZE);
		scatter(dst, out + ref_random(&seed) % 64, len);
		if (src != dst)
			scatter(src, in + ref_random(&seed) % 64, len);
		sg_copy_from_buffer(src, sg_nents(src), data[dir], len);

		KUNIT_ASSERT_EQ(test, crypt(req, dir, dst, src, len), 0);
		sg_copy_to_buffer(dst, sg_nents(dst), dst_buf, len);
		KUNIT_ASSERT_EQ_MSG(test, memcmp(dst_buf, data[!dir], len), 0, "round %d", i);

		memset(dst_buf, UNTOUCHED, len);
		sg_copy_from_buffer(dst, sg_nents(dst), dst_buf, len);
		KUNIT_ASSERT_NULL(test, memchr_inv(out, UNTOUCHED, BUF_SIZE));
	}
}

/* Length zero succeeds, a ragged length is refused, and neither writes a byte. */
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
		for_each_dir() {
			KUNIT_EXPECT_EQ(test, crypt(req, dir, &dst, &src, lens[i]),
					lens[i] ? -EINVAL : 0);
			KUNIT_EXPECT_NULL(test, memchr_inv(out, UNTOUCHED, MAX_SIZE));
		}
	}
}

/* A name finds the right driver, which takes no IV and no key but the empty one. */
static void test_api_name_and_keys(struct kunit *test)
{
	struct skcipher_request *req = driver_request(test);
	struct crypto_skcipher *tfm = crypto_skcipher_reqtfm(req);
	const struct mixcol_impl *impl = case_impl(test) ?: mixcol_impls[0];
	u8 *buf = case_buffer(test, 16);
	struct scatterlist sg;

	KUNIT_EXPECT_STREQ(test, strchr(crypto_skcipher_driver_name(tfm), '-') + 1, impl->name);
	KUNIT_EXPECT_EQ(test, crypto_skcipher_blocksize(tfm), 4);
	KUNIT_EXPECT_EQ(test, crypto_skcipher_ivsize(tfm), 0);
	KUNIT_EXPECT_EQ(test, crypto_skcipher_setkey(tfm, NULL, 0), 0);
	for (int keylen = 1; keylen <= 32; keylen++)
		KUNIT_EXPECT_EQ(test, crypto_skcipher_setkey(tfm, data[0], keylen), -EINVAL);

	memcpy(buf, data[0], 16);
	sg_init_one(&sg, buf, 16);
	KUNIT_EXPECT_EQ(test, crypt(req, MIXCOL_FORWARD, &sg, &sg, 16), 0);
	KUNIT_EXPECT_EQ(test, memcmp(buf, data[1], 16), 0);
}

/*
 * Stands in for vector code, to show what the library hands to it: it marks
 * its output, if the length is one that vector code may be given.
 */
static void spy_fn(u8 *dst, const u8 *src, size_t ncols)
{
	memset(dst, ncols >= 16 && ncols <= 4096 / 4 ? UNTOUCHED : 0, 4 * ncols);
}

static const struct mixcol_impl spy = { .fn = { spy_fn, spy_fn }, .simd = true };

/* Vector code gets no short input, and never more than 4 KiB in one hold. */
static void test_simd_limits(struct kunit *test)
{
	if (!mixcol_impls[0]->simd)
		kunit_skip(test, "no vector code on this CPU");

	mixcol_run(&spy, MIXCOL_FORWARD, dst_buf, data[0], 15);
	KUNIT_EXPECT_EQ(test, memcmp(dst_buf, data[1], 4 * 15), 0);
	mixcol_run(&spy, MIXCOL_FORWARD, dst_buf, data[0], MAX_COLS);
	KUNIT_EXPECT_NULL(test, memchr_inv(dst_buf, UNTOUCHED, MAX_SIZE));
}

enum context { TASK, SOFTIRQ, HARDIRQ, NR_CONTEXTS };

#define ENOUGH_CALLS	200

/* One context on one CPU, calling the library over and over */
struct caller {
	struct hrtimer timer;
	u64 seed;
	unsigned int calls, wrong, fallbacks;
	u8 out[MAX_SIZE];
};

struct cpu_stress {
	struct work_struct work;
	bool need_fallback;
	struct caller callers[NR_CONTEXTS];
};

static void call_once(struct caller *c, bool in_its_context, size_t max_cols)
{
	size_t ncols = 1 + ref_random(&c->seed) % max_cols;
	size_t from = 4 * (ref_random(&c->seed) % (MAX_COLS - ncols + 1));
	int dir = ref_random(&c->seed) % 2;

	run(NULL, dir, c->out, data[dir] + from, ncols);
	c->wrong += !!memcmp(c->out, data[!dir] + from, 4 * ncols);

	/* A right answer from the spy can only have come from the fallback. */
	mixcol_run(&spy, dir, c->out, data[dir], 16);
	c->fallbacks += !memcmp(c->out, data[!dir], 4 * 16);
	WRITE_ONCE(c->calls, c->calls + in_its_context);
}

static enum hrtimer_restart call_from_timer(struct hrtimer *timer)
{
	struct caller *c = container_of(timer, struct caller, timer);

	call_once(c, timer->is_soft ? in_serving_softirq() : in_hardirq(), 100);
	hrtimer_forward_now(timer, ns_to_ktime(500000 + ref_random(&c->seed) % 100000));
	return HRTIMER_RESTART;
}

static void stress_cpu(struct work_struct *work)
{
	struct cpu_stress *s = container_of(work, struct cpu_stress, work);
	unsigned long deadline = jiffies + 20 * HZ;
	struct caller *c = s->callers;
	bool done;

	for (int i = SOFTIRQ; i <= HARDIRQ; i++) {
		enum hrtimer_mode mode = i == SOFTIRQ ? HRTIMER_MODE_REL_PINNED_SOFT :
							HRTIMER_MODE_REL_PINNED_HARD;

		hrtimer_setup(&c[i].timer, call_from_timer, CLOCK_MONOTONIC, mode);
		hrtimer_start(&c[i].timer, 0, mode);
	}
	do {
		call_once(&c[TASK], in_task(), MAX_COLS);
		cond_resched();
		done = !s->need_fallback || READ_ONCE(c[HARDIRQ].fallbacks);
		for (int i = 0; i < NR_CONTEXTS; i++)
			done &= READ_ONCE(c[i].calls) >= ENOUGH_CALLS;
	} while (!done && time_before(jiffies, deadline));
	hrtimer_cancel(&c[SOFTIRQ].timer);
	hrtimer_cancel(&c[HARDIRQ].timer);
}

static void stress_contexts(struct kunit *test, int ncpus, bool need_fallback)
{
	static const char *const names[] = { "task", "softirq", "hardirq" };
	struct cpu_stress *s = (void *)case_buffer(test, ncpus * sizeof(*s));

	for (int n = 0, cpu = -1; n < ncpus; n++) {
		s[n].need_fallback = need_fallback;
		for (int i = 0; i < NR_CONTEXTS; i++)
			s[n].callers[i].seed = ref_random(&seed);
		INIT_WORK(&s[n].work, stress_cpu);
		cpu = cpumask_next(cpu, cpu_online_mask);
		schedule_work_on(cpu, &s[n].work);
	}
	for (int n = 0; n < ncpus; n++) {
		flush_work(&s[n].work);
		for (int i = 0; i < NR_CONTEXTS; i++) {
			struct caller *c = &s[n].callers[i];

			kunit_info(test, "cpu %d, %s: %u calls, %u without SIMD\n",
				   n, names[i], c->calls, c->fallbacks);
			KUNIT_EXPECT_GE(test, c->calls, ENOUGH_CALLS);
			KUNIT_EXPECT_EQ(test, c->wrong, 0);
		}
		if (need_fallback)
			KUNIT_EXPECT_GT(test, s[n].callers[HARDIRQ].fallbacks, 0);
	}
}

/* Calls from task, softirq and hardirq context do not disturb one another. */
static void test_contexts(struct kunit *test)
{
	stress_contexts(test, 1, false);
}

/* Nor do they on two CPUs; and where SIMD is forbidden, the fallback is taken. */
static void test_contexts_smp_fallback(struct kunit *test)
{
	if (IS_ENABLED(CONFIG_UML))
		kunit_skip(test, "UML never forbids SIMD");
	if (!mixcol_impls[0]->simd)
		kunit_skip(test, "no vector code on this CPU");
	if (num_online_cpus() < 2)
		kunit_skip(test, "needs two CPUs");
	stress_contexts(test, 2, true);
}

static int case_init(struct kunit *test)
{
	seed = 197;
	return 0;
}

static void case_exit(struct kunit *test)
{
	struct skcipher_request *req = test->priv;

	if (req) {
		struct crypto_skcipher *tfm = crypto_skcipher_reqtfm(req);

		skcipher_request_free(req);
		crypto_free_skcipher(tfm);
		test->priv = NULL;
	}
}

static void suite_exit(struct kunit_suite *suite)
{
	vfree(src_buf);
	vfree(dst_buf);
}

static int suite_init(struct kunit_suite *suite)
{
	if (!mixcol_impls[0])
		return -ENODEV;	/* built in, and its self-test failed */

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
	KUNIT_CASE(test_tables),
	KUNIT_CASE(test_polynomials),
	KUNIT_CASE_PARAM(test_order_four, driver_gen_params),
	KUNIT_CASE_PARAM(test_lengths, driver_gen_params),
	KUNIT_CASE_PARAM(test_kernel_round_keys, driver_gen_params),
	KUNIT_CASE_PARAM(test_kernel_aes, driver_gen_params),
	KUNIT_CASE_PARAM(test_api_scatterlists, driver_gen_params),
	KUNIT_CASE_PARAM(test_api_empty_and_ragged, driver_gen_params),
	KUNIT_CASE_PARAM(test_api_name_and_keys, driver_gen_params),
	KUNIT_CASE(test_simd_limits),
	KUNIT_CASE(test_contexts),
	KUNIT_CASE(test_contexts_smp_fallback),
	{}
};

static struct kunit_suite mixcol_suite = {
	.name = "mixcol",
	.suite_init = suite_init,
	.suite_exit = suite_exit,
	.init = case_init,
	.exit = case_exit,
	.test_cases = mixcol_cases,
};

kunit_test_suite(mixcol_suite);

MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
#ifdef MIXCOL_SPLIT_MODULE
MODULE_IMPORT_NS("CRYPTO_INTERNAL");
#endif
MODULE_DESCRIPTION("KUnit tests for MixColumns");
MODULE_LICENSE("GPL");
