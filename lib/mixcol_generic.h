/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Portable MixColumns and InvMixColumns (FIPS 197, sections 5.1.3 and 5.3.3)
 *
 * The code is inline, so that a call on one column or one state needs no second call.
 */
#ifndef _MIXCOL_GENERIC_H
#define _MIXCOL_GENERIC_H

#include "mixcol_compat.h"
#include "mixcol_impl.h"

/*
 * A column is the four bytes a0 to a3, and "+" in a comment is XOR.  Words are
 * loaded little-endian, so that on any machine a0 is the low byte of its column.
 * A word holds one column or, on a 64-bit machine, two; @two says which, and is
 * always a constant.
 */

/* Repeat a 32-bit mask for each column of the word. */
static __always_inline unsigned long each_column(u32 x, bool two)
{
	return two ? x | (u64)x << 32 : x;
}

/* Rotate each column by n rows, so that row i gets a(i + n). */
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

/* Multiply each byte by 4.  Add back the two bits shifted out, times 0x1b, or 3 * 9. */
static __always_inline unsigned long xtime2(unsigned long w, bool two)
{
	unsigned long top = w >> 6 & each_column(0x03030303, two);
	unsigned long times3 = top ^ top << 1;

	/* The terms share no bits, so an integer sum is their XOR, and saves an instruction. */
	return (w & each_column(0x3f3f3f3f, two)) << 2 ^ (times3 + (times3 << 3));
}

static __always_inline unsigned long mix(enum mixcol_dir dir, unsigned long w, bool two)
{
	unsigned long next, pair;

	/* InvMixColumns is a multiplication by 4x^2 + 5, followed by MixColumns. */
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
	/*
	 * An odd column goes first, so that a call on one column sets up no loop.
	 * On 32-bit machines, this loop does all the columns.
	 */
	while (IS_ENABLED(CONFIG_64BIT) ? ncols % 2 : ncols) {
		put_unaligned_le32(mix(dir, get_unaligned_le32(src), false), dst);
		if (__builtin_expect(!--ncols, IS_ENABLED(CONFIG_64BIT)))
			return;
		src += 4;
		dst += 4;
	}
	for (size_t i = 0; i < 4 * ncols; i += 8)
		put_unaligned_le64(mix(dir, get_unaligned_le64(src + i), true), dst + i);
}

/* Tell whether to use mix_aligned(): the buffers are aligned, and unaligned access is slow. */
static __always_inline bool use_aligned_words(const u8 *dst, const u8 *src)
{
	return !MIXCOL_FAST_UNALIGNED && !(((uintptr_t)dst | (uintptr_t)src) % MIXCOL_COLUMN_SIZE);
}

/* Do as mix_words() does, but with aligned loads and stores. */
static __always_inline void mix_aligned(enum mixcol_dir dir, __le32 *dst, const __le32 *src,
					size_t ncols)
{
	bool same_alignment = IS_ENABLED(CONFIG_64BIT) && !(((uintptr_t)dst ^ (uintptr_t)src) % 8);
	const __le32 *end = src + ncols;

	while (src < end) {
		if (same_alignment && !((uintptr_t)src % 8)) {
			for (const __le32 *stop = end - (end - src) % 2; src < stop; src += 2) {
				*(__le64 *)dst =
					cpu_to_le64(mix(dir, le64_to_cpu(*(__le64 *)src), true));
				dst += 2;
			}
			if (src == end)
				return;
		}
		*dst++ = cpu_to_le32(mix(dir, le32_to_cpu(*src++), false));
	}
}

/* Store MixColumns of @a, given its double.  Row 0 is (2a0 + a2) + (2a1 + a3 + a1). */
static __always_inline void put_column(u8 *dst, u32 a, u32 twice)
{
	u32 half = twice ^ rotate(a, 2, false);

	put_unaligned_le32(half ^ rotate(half ^ a, 1, false), dst);
}

/*
 * One AES state is the commonest call, and gets straight-line code on 64-bit
 * machines.  In the forward direction, two columns are doubled in one 64-bit word.
 * Each is then rotated separately, since a 32-bit rotation is one instruction.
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

/* Regroup four columns, so that @a has their rows 0 and 1 and @b rows 2 and 3; or undo that. */
static __always_inline void swap_halves(u64 *a, u64 *b)
{
	u64 diff = (*a >> 16 ^ *b) & each_column(0xffff, true);

	*a ^= diff << 16;
	*b ^= diff;
}

/* Apply the formula of mix().  After swap_halves(), a rotation by two rows is free. */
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

/* Tell whether to use mix_state().  It needs 64-bit words, and yields to mix_aligned(). */
static __always_inline bool is_one_state(const u8 *dst, const u8 *src, size_t ncols)
{
	return ncols == 4 && IS_ENABLED(CONFIG_64BIT) && !use_aligned_words(dst, src);
}

static __always_inline void mix_state(enum mixcol_dir dir, u8 *dst, const u8 *src)
{
	if (dir == MIXCOL_FORWARD)
		forward_state(dst, src);
	else
		inverse_state(dst, src);
}

#endif /* _MIXCOL_GENERIC_H */
