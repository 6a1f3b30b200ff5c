/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The functions to time, and the method of timing
 *
 * bench.c, for the module, and lib.c, for libmixcol, each define sizes[] first.  A "peer"
 * is code that mixcol is compared with.  A result is a line with "bench", the name,
 * direction, bytes and alignment, and the best and the median time of a call in picoseconds.
 */

#include "mixcol_impl.h"
#include "mixcol_reference.h"

#define PERIOD		(4 * 1021)	/* the data repeats, out of step with vectors and pages */
#define ROUNDS		35
#define SWEEPS		5		/* spread each case's rounds, in case the host is busy */
#define SAMPLE_NS	500000
#define COPY		2		/* a third direction */

/* Each size makes two cases: one with aligned buffers, and one with unaligned ones. */
#define CASES		(2 * ARRAY_SIZE(sizes))

asmlinkage mixcol_fn copy_xmm, copy_ymm, copy_zmm, aesimc_once, aesimc_thrice;

static __aligned(64) void copy_memcpy(u8 *dst, const u8 *src, size_t ncols)
{
	memcpy(dst, src, 4 * ncols);
}

/* The method of lib/crypto/aes.c in Linux 6.12, with one column in a word */
static __always_inline u32 word_mix(u32 a)
{
	u32 t = ((a & 0x7f7f7f7f) << 1 ^ (a >> 7 & 0x01010101) * 0x1b) ^ ror32(a, 16);

	return t ^ ror32(a ^ t, 8);
}

static __aligned(64) void word_forward(u8 *dst, const u8 *src, size_t ncols)
{
	for (size_t i = 0; i < ncols; i++)
		((__le32 *)dst)[i] = cpu_to_le32(word_mix(le32_to_cpu(((const __le32 *)src)[i])));
}

static __aligned(64) void word_inverse(u8 *dst, const u8 *src, size_t ncols)
{
	for (size_t i = 0; i < ncols; i++) {
		u32 a = le32_to_cpu(((const __le32 *)src)[i]);
		u32 times4 = (a & 0x3f3f3f3f) << 2 ^ (a >> 7 & 0x01010101) * 0x36 ^
			     (a >> 6 & 0x01010101) * 0x1b;

		((__le32 *)dst)[i] = cpu_to_le32(word_mix(a ^ times4 ^ ror32(times4, 16)));
	}
}

static struct entry {
	const char *name;
	int dir;
	mixcol_fn *fn;
	size_t unit;			/* its length must be a multiple of this */
	const struct mixcol_impl *impl;	/* vector code goes through mixcol_run() */
	bool simd;			/* a peer that needs the vector registers */
	u64 calls, ps[CASES][ROUNDS];
} entries[8 + 2 * MIXCOL_MAX_IMPLS] = {
	{ "library", MIXCOL_FORWARD, mixcol_forward, 4 },
	{ "library", MIXCOL_INVERSE, mixcol_inverse, 4 },
	{ "word", MIXCOL_FORWARD, word_forward, 4 },
	{ "word", MIXCOL_INVERSE, word_inverse, 4 },
	{ "memcpy", COPY, copy_memcpy, 4 },
};

static int nentries = 5;
static u8 want[3][PERIOD];	/* by direction */

static __maybe_unused struct entry *add(const char *name, int dir, mixcol_fn *fn, size_t unit)
{
	struct entry *e = &entries[nentries++];

	e->name = name;
	e->dir = dir;
	e->fn = fn;
	e->unit = unit;
	return e;
}

static bool takes(const struct entry *e, int c)
{
	/* A row that names a vector driver must not time the portable code in its place. */
	if (e->impl && sizes[c / 2] < MIXCOL_SIMD_MIN_COLS * MIXCOL_COLUMN_SIZE)
		return false;
	/* The word method loads whole words, which some CPUs cannot do at any address. */
	return sizes[c / 2] % e->unit == 0 &&
	       (MIXCOL_FAST_UNALIGNED || c % 2 == 0 || strcmp(e->name, "word"));
}

/*
 * Each contestant gets its own copy of the calling loop.  Where one indirect call has
 * several targets, Zen 3 reaches one of them three cycles sooner than the others.  The
 * asm statement keeps the compiler from merging the copies.
 */
#define DEFINE_LOOP(n)									\
static noinline __aligned(64)								\
void loop_##n(mixcol_fn *fn, u8 *dst, const u8 *src, size_t ncols, u64 calls)		\
{											\
	asm volatile("" : : "i"(n));							\
	while (calls--)									\
		fn(dst, src, ncols);							\
}

#define LOOP_NAME(n)	loop_##n,
#define EACH_LOOP(X)	X(0) X(1) X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(9) \
			X(10) X(11) X(12) X(13) X(14) X(15) X(16) X(17) X(18) X(19)

EACH_LOOP(DEFINE_LOOP)
static typeof(loop_0) *const loops[] = { EACH_LOOP(LOOP_NAME) };
static_assert(ARRAY_SIZE(loops) == ARRAY_SIZE(entries), "each entry needs a loop");

static noinline __aligned(64)
u64 time_calls(const struct entry *e, u8 *dst, const u8 *src, size_t size)
{
	const struct mixcol_impl *impl = e->impl;
	u64 start = ktime_get_ns(), calls = e->calls;
	mixcol_fn *fn = e->fn;

	if (impl)
		while (calls--)
			run_driver(impl, e->dir, dst, src, size / 4);
	else if (e->simd && PEERS_NEED_SECTION)
		while (calls--)
			call_in_fpu_section(fn, dst, src, size / 4);
	else
		loops[e - entries](fn, dst, src, size / 4, calls);
	return ktime_get_ns() - start;
}

static int by_time(const void *a, const void *b)
{
	return (*(u64 *)a > *(u64 *)b) - (*(u64 *)a < *(u64 *)b);
}

/* Check every entry's output for one case, and then time that case's rounds of this sweep. */
static int measure(u8 *dst, u8 *src, int c, int sweep)
{
	size_t size = sizes[c / 2];

	for (size_t at = 0; at < size; at += PERIOD)
		memcpy(src + at, want[COPY], min_t(size_t, PERIOD, size - at));

	for (struct entry *e = entries; e < entries + nentries; e++) {
		if (!takes(e, c))
			continue;
		cond_resched();
		if (e->impl && run_driver(e->impl, e->dir, dst, src, size / 4) != size / 4) {
			pr_err("the fallback ran in place of %s at %zu bytes\n", e->name, size);
			return -EOPNOTSUPP;
		}
		memset(dst, 0, size);
		for (e->calls = 1; time_calls(e, dst, src, size) < SAMPLE_NS;)
			e->calls *= 2;
		for (size_t at = 0; at < size; at += PERIOD) {
			if (memcmp(dst + at, want[e->dir], min_t(size_t, PERIOD, size - at))) {
				pr_err("%s is wrong at %zu bytes\n", e->name, size);
				return -EBADMSG;
			}
		}
	}

	for (int round = sweep; round < ROUNDS; round += SWEEPS) {
		for (struct entry *e = entries; e < entries + nentries; e++) {
			if (takes(e, c))
				e->ps[c][round] = div64_u64(time_calls(e, dst, src, size) * 1000,
							    e->calls);
			cond_resched();
		}
	}
	return 0;
}

static void report(struct entry *e, int c)
{
	static const char *const dirs[] = { "forward", "inverse", "copy" };

	if (!takes(e, c))
		return;
	sort(e->ps[c], ROUNDS, sizeof(u64), by_time, NULL);
	pr_info("bench %s %s %zu %saligned %llu %llu\n", e->name, dirs[e->dir], sizes[c / 2],
		c % 2 ? "un" : "", e->ps[c][0], e->ps[c][ROUNDS / 2]);
}

static void add_peers(void)
{
#ifdef X86_PEERS
	if (boot_cpu_has(X86_FEATURE_AVX512F))
		add("vector-copy", COPY, copy_zmm, 64)->simd = true;
	else if (boot_cpu_has(X86_FEATURE_AVX))
		add("vector-copy", COPY, copy_ymm, 32)->simd = true;
	else
		add("vector-copy", COPY, copy_xmm, 16)->simd = true;
	if (boot_cpu_has(X86_FEATURE_AES)) {
		add("aesimc-x3", MIXCOL_FORWARD, aesimc_thrice, 16)->simd = true;
		add("aesimc", MIXCOL_INVERSE, aesimc_once, 16)->simd = true;
	}
#endif
}

/* The buffers start on a page, and hold max_size bytes and a few more. */
static int run_contest(u8 *dst, u8 *src, size_t max_size)
{
	int cases = 0, err = 0;
	u64 seed = 197;

	while (cases < (int)CASES && sizes[cases / 2] <= max_size)
		cases += 2;
	ref_fill(&seed, want[COPY], PERIOD);
	ref_mix(MIXCOL_FORWARD, want[MIXCOL_FORWARD], want[COPY], PERIOD / 4);
	ref_mix(MIXCOL_INVERSE, want[MIXCOL_INVERSE], want[COPY], PERIOD / 4);

	for (int i = 0; i < SWEEPS * cases && !err; i++)
		err = measure(dst + i % 2 * 3, src + i % 2, i % cases, i / cases);
	for (int i = 0; i < cases * nentries && !err; i++)
		report(&entries[i % nentries], i / nentries);
	return err;
}
