// SPDX-License-Identifier: GPL-2.0
/*
 * MixColumns with SSE2, for CPUs without AES instructions
 *
 * The formula is that of mixcol_generic.h, on four columns at once, in the compiler's
 * vector types.  The compiler may use vector registers anywhere in this file, so
 * nothing belongs here that runs outside a kernel-mode FPU section.
 */

#include "mixcol_impl.h"

typedef u8 u8x16_t __attribute__((__vector_size__(16)));
typedef s8 s8x16_t __attribute__((__vector_size__(16)));
typedef u16 u16x8_t __attribute__((__vector_size__(16)));
typedef u32 u32x4_t __attribute__((__vector_size__(16)));

/* Move every byte of a column up by one row. */
static __always_inline u8x16_t rotate1(u8x16_t v)
{
	u32x4_t w = (u32x4_t)v;

	return (u8x16_t)(w >> 8 | w << 24);
}

/* Move every byte by two rows, with a shuffle, which gcc and clang name differently. */
static __always_inline u8x16_t rotate2(u8x16_t v)
{
	u16x8_t h = (u16x8_t)v;

#ifdef __clang__
	return (u8x16_t)__builtin_shufflevector(h, h, 1, 0, 3, 2, 5, 4, 7, 6);
#elif defined(__CHECKER__)
	return (u8x16_t)h;	/* sparse knows neither */
#else
	return (u8x16_t)__builtin_shuffle(h, (u16x8_t){ 1, 0, 3, 2, 5, 4, 7, 6 });
#endif
}

/* A comparison of vectors gives a mask in each byte, not a flag. */
static __always_inline u8x16_t xtime(u8x16_t v)
{
	return (v + v) ^ ((u8x16_t)((s8x16_t)v < 0) & 0x1b);
}

static __always_inline u8x16_t load_and_mix(enum mixcol_dir dir, const u8 *src)
{
	u8x16_t v, next, pair;

	__builtin_memcpy(&v, src, sizeof(v));
	if (dir == MIXCOL_INVERSE)
		v ^= xtime(xtime(v ^ rotate2(v)));
	next = rotate1(v);
	pair = v ^ next;
	return xtime(pair) ^ next ^ rotate2(pair);
}

static __always_inline void store_pair(u8 *dst, u8x16_t a, u8x16_t b)
{
	__builtin_memcpy(dst, &a, sizeof(a));
	__builtin_memcpy(dst + 16, &b, sizeof(b));
}

/*
 * Each iteration does two vectors.  The last two may overlap those before them, so
 * they are read before anything is stored.  That makes a call in place work.
 */
static __always_inline void mix_vectors(enum mixcol_dir dir, u8 *dst, const u8 *src,
					size_t ncols)
{
	size_t last = ncols * MIXCOL_COLUMN_SIZE - 32;
	u8x16_t a = load_and_mix(dir, src + last), b = load_and_mix(dir, src + last + 16);

	for (size_t i = 0; i < last; i += 32)
		store_pair(dst + i, load_and_mix(dir, src + i), load_and_mix(dir, src + i + 16));
	store_pair(dst + last, a, b);
}

void mixcol_forward_sse2(u8 *dst, const u8 *src, size_t ncols)
{
	mix_vectors(MIXCOL_FORWARD, dst, src, ncols);
}

void mixcol_inverse_sse2(u8 *dst, const u8 *src, size_t ncols)
{
	mix_vectors(MIXCOL_INVERSE, dst, src, ncols);
}
