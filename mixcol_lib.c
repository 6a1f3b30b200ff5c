// SPDX-License-Identifier: GPL-2.0
/*
 * MixColumns and InvMixColumns (FIPS 197, sections 5.1.3 and 5.3.3): the
 * portable code, the self-test and the choice of implementation.
 *
 * This is one keyless, linear step of AES.  It is not a cipher.
 */

#define pr_fmt(fmt) "mixcol: " fmt

#include <linux/cache.h>
#include <linux/errno.h>
#include <linux/init.h>
#include <linux/jump_label.h>
#include <linux/minmax.h>
#include <linux/printk.h>
#include <linux/static_call.h>
#include <linux/string.h>

#include "mixcol_compat.h"
#include "mixcol_impl.h"

/*
 * The portable code works on words loaded little-endian, so that on any machine
 * a0 is the low byte of its column.  A word holds one column or, on a 64-bit
 * machine, two; @two is always a constant.
 */
static __always_inline unsigned long each_column(u32 x, bool two)
{
	return two ? x | (u64)x << 32 : x;
}

/* Move every byte of a column up by n rows: a(i) becomes a(i + n). */
static __always_inline unsigned long rotate(unsigned long w, int n, bool two)
{
	unsigned long low = each_column(0xffffffff >> (8 * n), two);

	if (!two)
		return (u32)w >> (8 * n) | (u32)w << (32 - 8 * n);
	return (w >> (8 * n) & low) | (w << (32 - 8 * n) & ~low);
}

/* Double each byte.  A top bit 0x80 turns into the mask 0x7f, not into a branch. */
static __always_inline unsigned long xtime(unsigned long w, bool two)
{
	unsigned long top = w & each_column(0x80808080, two);

	return (w ^ top) << 1 ^ ((top - (top >> 7)) & each_column(0x1b1b1b1b, two));
}

/* Double twice.  The two bits that fall off come back times 0x1b, which is 3 * 9. */
static __always_inline unsigned long xtime2(unsigned long w, bool two)
{
	unsigned long top = w >> 6 & each_column(0x03030303, two);
	unsigned long times3 = top ^ top << 1;

	/* The sum has no carries, and is one instruction on most CPUs. */
	return (w & each_column(0x3f3f3f3f, two)) << 2 ^ (times3 + (times3 << 3));
}

static __always_inline unsigned long mix(enum mixcol_dir dir, unsigned long w, bool two)
{
	unsigned long next, pair;

	/* The inverse polynomial is c(x) times 4x^2 + 5. */
	if (dir == MIXCOL_INVERSE)
		w ^= xtime2(w ^ rotate(w, 2, two), two);

	/* 2a0 + 3a1 + a2 + a3 = 2(a0 + a1) + a1 + (a2 + a3) */
	next = rotate(w, 1, two);
	pair = w ^ next;
	return xtime(pair, two) ^ next ^ rotate(pair, 2, two);
}

static __always_inline void mix_words(enum mixcol_dir dir, u8 *dst, const u8 *src,
				      size_t ncols)
{
	/* The odd column first, so that a lone one sets up no loop */
	while (IS_ENABLED(CONFIG_64BIT) ? ncols % 2 : ncols) {
		put_unaligned_le32(mix(dir, get_unaligned_le32(src), false), dst);
		if (likely(!--ncols))
			return;
		src += 4;
		dst += 4;
	}
	for (size_t i = 0; i < 4 * ncols; i += 8)
		put_unaligned_le64(mix(dir, get_unaligned_le64(src + i), true), dst + i);
}

/* MixColumns of one column, given its double: (2a0 + a2) + (2a1 + a3 + a1) */
static __always_inline void put_column(u8 *dst, u32 a, u32 twice)
{
	u32 half = twice ^ rotate(a, 2, false);

	put_unaligned_le32(half ^ rotate(half ^ a, 1, false), dst);
}

/*
 * One AES state is the commonest call, and gets straight-line code on 64-bit
 * machines.  Forward, two columns share a doubling, but each rotates by itself,
 * which is one instruction.
 */
static __always_inline void forward_state(u8 *dst, const u8 *src)
{
	u64 a = get_unaligned_le64(src), b = get_unaligned_le64(src + 8);
	u64 twice = xtime(a, true);

	put_column(dst, a, twice);
	put_column(dst + 4, get_unaligned_le32(src + 4), twice >> 32);
	twice = xtime(b, true);
	put_column(dst + 8, b, twice);
	put_column(dst + 12, get_unaligned_le32(src + 12), twice >> 32);
}

/* From two columns a word to rows 0 and 1 in @a and rows 2 and 3 in @b, or back */
static __always_inline void swap_halves(u64 *a, u64 *b)
{
	u64 diff = (*a >> 16 ^ *b) & each_column(0xffff, true);

	*a ^= diff << 16;
	*b ^= diff;
}

/* As mix().  With the halves apart, a rotation by two rows is free. */
static __always_inline void inverse_state(u8 *dst, const u8 *src)
{
	u64 a = get_unaligned_le64(src), b = get_unaligned_le64(src + 8);
	u64 even = each_column(0x00ff00ff, true), times4, next_a, next_b;

	swap_halves(&a, &b);
	times4 = xtime2(a ^ b, true);
	a ^= times4;
	b ^= times4;
	next_a = (a >> 8 & even) | (b << 8 & ~even);
	next_b = (b >> 8 & even) | (a << 8 & ~even);
	a ^= next_a;
	b ^= next_b;
	next_a ^= b;
	next_b ^= a;
	a = xtime(a, true) ^ next_a;
	b = xtime(b, true) ^ next_b;
	swap_halves(&a, &b);
	put_unaligned_le64(a, dst);
	put_unaligned_le64(b, dst + 8);
}

static noinline void mixcol_forward_generic(u8 *dst, const u8 *src, size_t ncols)
{
	mix_words(MIXCOL_FORWARD, dst, src, ncols);
}

static noinline void mixcol_inverse_generic(u8 *dst, const u8 *src, size_t ncols)
{
	mix_words(MIXCOL_INVERSE, dst, src, ncols);
}

static const struct mixcol_impl mixcol_generic_impl = {
	.name = "generic",
	.fn = { mixcol_forward_generic, mixcol_inverse_generic },
};

u8 mixcol_gf_mul(u8 a, u8 b)
{
	u32 power = a, product = 0;

	for (int i = 0; i < 8; i++) {
		u32 mask = -((b >> i) & 1);

		/* A compiler that knows the mask is 0 or ~0 may branch on it. */
		OPTIMIZER_HIDE_VAR(mask);
		product ^= power & mask;
		power = xtime(power, false);
	}
	return product;
}
EXPORT_SYMBOL_GPL(mixcol_gf_mul);

static bool __init mixcol_offer(const struct mixcol_impl *impl);

/*
 * An architecture's header has mixcol_arch_init(), which offers what the CPU
 * can run, best first, and mixcol_simd_call(), which calls a function with the
 * vector registers held, or returns false if this context may not use them.
 */
#ifdef MIXCOL_ARCH
#include "mixcol.h"
#else
#define mixcol_arch_init()	do { } while (0)

static inline bool mixcol_simd_call(mixcol_fn *fn, u8 *dst, const u8 *src, size_t ncols)
{
	return false;
}
#endif

/* Vector code for as much as it may take, and the portable code for the rest */
static __always_inline void mix_held(mixcol_fn *vector, mixcol_fn *portable,
				     u8 *dst, const u8 *src, size_t ncols)
{
	while (ncols >= MIXCOL_SIMD_MIN_COLS) {
		size_t n = min_t(size_t, ncols, MIXCOL_SIMD_MAX_COLS);

		if (!mixcol_simd_call(vector, dst, src, n))
			break;
		ncols -= n;
		if (!ncols)
			return;
		src += n * MIXCOL_COLUMN_SIZE;
		dst += n * MIXCOL_COLUMN_SIZE;
	}
	portable(dst, src, ncols);
}

void mixcol_run(const struct mixcol_impl *impl, enum mixcol_dir dir,
		u8 *dst, const u8 *src, size_t ncols)
{
	if (impl->simd)
		mix_held(impl->fn[dir], mixcol_generic_impl.fn[dir], dst, src, ncols);
	else
		impl->fn[dir](dst, src, ncols);
}
EXPORT_SYMBOL_FOR_SKCIPHER(mixcol_run);

/* Chosen once.  Built-in callers that come before that get the portable code. */
static __ro_after_init DEFINE_STATIC_KEY_FALSE(mixcol_have_simd);
DEFINE_STATIC_CALL(mixcol_forward_best, mixcol_forward_generic);
DEFINE_STATIC_CALL(mixcol_inverse_best, mixcol_inverse_generic);

static noinline void mixcol_forward_long(u8 *dst, const u8 *src, size_t ncols)
{
	mix_held(static_call(mixcol_forward_best), mixcol_forward_generic, dst, src, ncols);
}

static noinline void mixcol_inverse_long(u8 *dst, const u8 *src, size_t ncols)
{
	mix_held(static_call(mixcol_inverse_best), mixcol_inverse_generic, dst, src, ncols);
}

/* A column or a state takes so few cycles that a loop or a further call would show. */
static __always_inline void mixcol_any(enum mixcol_dir dir, u8 *dst, const u8 *src,
				       size_t ncols)
{
	mixcol_fn *best = dir ? static_call(mixcol_inverse_best) : static_call(mixcol_forward_best);

	if (likely(ncols == 1))
		mix_words(dir, dst, src, 1);
	else if (ncols == 4 && IS_ENABLED(CONFIG_64BIT))
		(dir ? inverse_state : forward_state)(dst, src);
	else if (ncols < MIXCOL_SIMD_MIN_COLS || !static_branch_likely(&mixcol_have_simd))
		(dir ? mixcol_inverse_generic : mixcol_forward_generic)(dst, src, ncols);
	else if (ncols > MIXCOL_SIMD_MAX_COLS || !mixcol_simd_call(best, dst, src, ncols))
		(dir ? mixcol_inverse_long : mixcol_forward_long)(dst, src, ncols);
}

void mixcol_forward(u8 *dst, const u8 *src, size_t ncols)
{
	mixcol_any(MIXCOL_FORWARD, dst, src, ncols);
}
EXPORT_SYMBOL_GPL(mixcol_forward);

void mixcol_inverse(u8 *dst, const u8 *src, size_t ncols)
{
	mixcol_any(MIXCOL_INVERSE, dst, src, ncols);
}
EXPORT_SYMBOL_GPL(mixcol_inverse);

/*
 * The crypto manager has no test for a name it does not know, so this is the
 * only check a running kernel makes.  It tries every length up to 256 columns,
 * which is several turns of the widest loop, at changing alignments.  Each row
 * takes all 256 values, and no two lanes hold the same column.
 */
#define SELFTEST_COLS	256
#define SELFTEST_SIZE	(SELFTEST_COLS * MIXCOL_COLUMN_SIZE)

static bool __init mixcol_selftest(const struct mixcol_impl *impl)
{
	static u8 data[2][SELFTEST_SIZE] __initdata;	/* before and after */
	static u8 out[SELFTEST_SIZE + 64] __initdata;

	for (int i = 0; i < SELFTEST_COLS; i++) {
		u8 *a = &data[0][4 * i], *b = &data[1][4 * i];

		for (int r = 0; r < 4; r++)
			a[r] = i * (46 * r + 29) + 83 * r;
		for (int r = 0; r < 4; r++)
			b[r] = mixcol_gf_mul(2, a[r]) ^ mixcol_gf_mul(3, a[(r + 1) % 4]) ^
			       a[(r + 2) % 4] ^ a[(r + 3) % 4];
	}

	for (int dir = MIXCOL_FORWARD; dir <= MIXCOL_INVERSE; dir++) {
		for (size_t ncols = 1; ncols <= SELFTEST_COLS; ncols++) {
			u8 *dst = &out[ncols * 5 % 64];

			mixcol_run(impl, dir, dst, data[dir], ncols);
			if (memcmp(dst, data[!dir], ncols * MIXCOL_COLUMN_SIZE))
				return false;
		}
	}
	return true;
}

const struct mixcol_impl *mixcol_impls[MIXCOL_MAX_IMPLS + 1] __ro_after_init;
EXPORT_SYMBOL_FOR_SKCIPHER(mixcol_impls);

/* Append an implementation to mixcol_impls, if it computes right on this CPU. */
static bool __init mixcol_offer(const struct mixcol_impl *impl)
{
	const struct mixcol_impl **slot = mixcol_impls;

	if (!mixcol_selftest(impl)) {
		pr_warn("%s failed its self-test and is left out\n", impl->name);
		return false;
	}
	while (*slot)
		slot++;
	*slot = impl;
	return true;
}

int __init mixcol_lib_init(void)
{
	mixcol_arch_init();
	/* The others fall back on the portable code, so without it there is nothing. */
	if (!mixcol_offer(&mixcol_generic_impl)) {
		mixcol_impls[0] = NULL;
		return -ELIBBAD;
	}
#ifdef MIXCOL_TABLE
	mixcol_offer(&mixcol_table_impl);
#endif
	if (mixcol_impls[0]->simd) {
		static_call_update(mixcol_forward_best, mixcol_impls[0]->fn[MIXCOL_FORWARD]);
		static_call_update(mixcol_inverse_best, mixcol_impls[0]->fn[MIXCOL_INVERSE]);
		static_branch_enable(&mixcol_have_simd);
	}
	return 0;
}

#ifndef MIXCOL_ONE_MODULE
subsys_initcall(mixcol_lib_init);

static void __exit mixcol_lib_exit(void)
{
}
module_exit(mixcol_lib_exit);

MODULE_DESCRIPTION("Rijndael MixColumns library");
MODULE_LICENSE("GPL");
#endif
