// SPDX-License-Identifier: GPL-2.0
/*
 * Times the library beside its peers while it loads, and logs a line for each:
 * "bench", name, direction, bytes, alignment, best and median ps a call.
 * It is for UML, where the peers can use vector registers without asking.
 */

#include <asm/cpufeature.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/sched.h>
#include <linux/sort.h>
#include <linux/vmalloc.h>

#include "mixcol_impl.h"
#include "mixcol_reference.h"

#ifndef CONFIG_UML
#error "Only UML runs kernel code at native speed without KVM"
#endif

#define MAX_SIZE	(64 << 20)
#define PERIOD		(4 * 1021)	/* the data repeats, but with no vector or page */
#define ROUNDS		35
#define SWEEPS		5		/* so a busy moment on the host spoils no case */
#define SAMPLE_NS	500000
#define COPY		2		/* a third direction */

/* A case is a size, aligned and then not. */
static const size_t sizes[] = { 4, 16, 64, 128, 252, 256, 4096, 65536, 1 << 20, MAX_SIZE };
#define CASES		(2 * ARRAY_SIZE(sizes))

asmlinkage mixcol_fn copy_xmm, copy_ymm, copy_zmm, aesimc_thrice;

static void copy_memcpy(u8 *dst, const u8 *src, size_t ncols)
{
	memcpy(dst, src, 4 * ncols);
}

/* As lib/crypto/aes.c: a column in a word, with a multiplication to reduce */
static __always_inline u32 word_mix(u32 a)
{
	u32 t = ((a & 0x7f7f7f7f) << 1 ^ (a >> 7 & 0x01010101) * 0x1b) ^ ror32(a, 16);

	return t ^ ror32(a ^ t, 8);
}

static void word_forward(u8 *dst, const u8 *src, size_t ncols)
{
	for (size_t i = 0; i < ncols; i++)
		((u32 *)dst)[i] = word_mix(((const u32 *)src)[i]);
}

static void word_inverse(u8 *dst, const u8 *src, size_t ncols)
{
	for (size_t i = 0; i < ncols; i++) {
		u32 a = ((const u32 *)src)[i];
		u32 times4 = (a & 0x3f3f3f3f) << 2 ^ (a >> 7 & 0x01010101) * 0x36 ^
			     (a >> 6 & 0x01010101) * 0x1b;

		((u32 *)dst)[i] = word_mix(a ^ times4 ^ ror32(times4, 16));
	}
}

static struct entry {
	const char *name;
	int dir;
	mixcol_fn *fn;
	size_t unit;			/* it takes multiples of this */
	const struct mixcol_impl *impl;	/* vector code goes through mixcol_run() */
	u64 calls, ps[CASES][ROUNDS];
} entries[7 + 2 * MIXCOL_MAX_IMPLS] = {
	{ "library", MIXCOL_FORWARD, mixcol_forward, 4 },
	{ "library", MIXCOL_INVERSE, mixcol_inverse, 4 },
	{ "word", MIXCOL_FORWARD, word_forward, 4 },
	{ "word", MIXCOL_INVERSE, word_inverse, 4 },
	{ "memcpy", COPY, copy_memcpy, 4 },
};

static int nentries = 5;
static u8 want[3][PERIOD];	/* by direction */

static struct entry *add(const char *name, int dir, mixcol_fn *fn, size_t unit)
{
	struct entry *e = &entries[nentries++];

	e->name = name;
	e->dir = dir;
	e->fn = fn;
	e->unit = unit;
	return e;
}

static u64 time_calls(const struct entry *e, u8 *dst, const u8 *src, size_t size)
{
	const struct mixcol_impl *impl = e->impl;
	u64 start = ktime_get_ns(), calls = e->calls;
	mixcol_fn *fn = e->fn;

	if (impl)
		while (calls--)
			mixcol_run(impl, e->dir, dst, src, size / 4);
	else
		while (calls--)
			fn(dst, src, size / 4);
	return ktime_get_ns() - start;
}

static int by_time(const void *a, const void *b)
{
	return (*(u64 *)a > *(u64 *)b) - (*(u64 *)a < *(u64 *)b);
}

/* One sweep's rounds for one case.  They follow a check of every output. */
static int measure(u8 *dst, u8 *src, int c, int sweep)
{
	size_t size = sizes[c / 2];

	for (size_t at = 0; at < size; at += PERIOD)
		memcpy(src + at, want[COPY], min_t(size_t, PERIOD, size - at));

	for (struct entry *e = entries; e < entries + nentries; e++) {
		if (size % e->unit)
			continue;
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
		for (struct entry *e = entries; e < entries + nentries; e++)
			if (size % e->unit == 0)
				e->ps[c][round] = time_calls(e, dst, src, size) * 1000 / e->calls;
		cond_resched();
	}
	return 0;
}

static void report(struct entry *e, int c)
{
	static const char *const dirs[] = { "forward", "inverse", "copy" };

	if (sizes[c / 2] % e->unit)
		return;
	sort(e->ps[c], ROUNDS, sizeof(u64), by_time, NULL);
	pr_info("bench %s %s %zu %saligned %llu %llu\n", e->name, dirs[e->dir], sizes[c / 2],
		c % 2 ? "un" : "", e->ps[c][0], e->ps[c][ROUNDS / 2]);
}

static int __init bench_init(void)
{
	u8 *src = vmalloc(MAX_SIZE + PAGE_SIZE), *dst = vmalloc(MAX_SIZE + PAGE_SIZE);
	int err = src && dst ? 0 : -ENOMEM;
	u64 seed = 197;

	if (boot_cpu_has(X86_FEATURE_AVX512F))
		add("vector-copy", COPY, copy_zmm, 64);
	else if (boot_cpu_has(X86_FEATURE_AVX))
		add("vector-copy", COPY, copy_ymm, 32);
	else
		add("vector-copy", COPY, copy_xmm, 16);
	if (boot_cpu_has(X86_FEATURE_AES))
		add("aesimc-x3", MIXCOL_FORWARD, aesimc_thrice, 16);
	for (int i = 0; mixcol_impls[i / 2]; i++) {
		const struct mixcol_impl *impl = mixcol_impls[i / 2];

		add(impl->name, i % 2, impl->fn[i % 2], 4)->impl = impl->simd ? impl : NULL;
	}

	ref_fill(&seed, want[COPY], PERIOD);
	ref_mix(MIXCOL_FORWARD, want[MIXCOL_FORWARD], want[COPY], PERIOD / 4);
	ref_mix(MIXCOL_INVERSE, want[MIXCOL_INVERSE], want[COPY], PERIOD / 4);

	for (int i = 0; i < SWEEPS * CASES && !err; i++)
		err = measure(dst + i % 2 * 3, src + i % 2, i % CASES, i / CASES);
	for (int i = 0; i < CASES * nentries && !err; i++)
		report(&entries[i % nentries], i / nentries);
	vfree(src);
	vfree(dst);
	return err;
}
module_init(bench_init);

MODULE_INFO(import_ns, "EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("The benchmark of mixcol");
MODULE_LICENSE("GPL");
