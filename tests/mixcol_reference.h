/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The reference for all tests: known answers, and the definition written plainly
 *
 * It shares no code with the library, and is neither fast nor constant-time.
 */
#ifndef _MIXCOL_REFERENCE_H
#define _MIXCOL_REFERENCE_H

#include <crypto/mixcol.h>

struct ref_vector {
	const char *name;
	const char *hex[2];	/* before and after MixColumns, in memory order */
};

static const struct ref_vector ref_vectors[] __maybe_unused = {
	/* Wikipedia, "Rijndael MixColumns" */
	{ "wikipedia_db135345", { "db135345", "8e4da1bc" } },
	{ "wikipedia_f20a225c", { "f20a225c", "9fdc589d" } },
	{ "wikipedia_01010101", { "01010101", "01010101" } },
	{ "wikipedia_c6c6c6c6", { "c6c6c6c6", "c6c6c6c6" } },
	{ "wikipedia_d4d4d4d5", { "d4d4d4d5", "d5d5d7d6" } },
	{ "wikipedia_2d26314c", { "2d26314c", "4d7ebdf8" } },
	/* FIPS 197 (2001), round 1 of appendices B and C.1 */
	{ "fips197_b", { "d4bf5d30e0b452aeb84111f11e2798e5",
			 "046681e5e0cb199a48f8d37a2806264c" } },
	{ "fips197_c1", { "6353e08c0960e104cd70b751bacad0e7",
			  "5f72641557f5bc92f7be3b291db9f91a" } },
	/* Documentation/mathematics.rst, computed from the matrix */
	{ "worked_state", { "00112233011223300213203103102132",
			    "22770055277005522075025725720750" } },
};

/* Top rows of the two matrices.  Each further row is rotated right by one. */
static const u8 ref_row[2][4] = { { 2, 3, 1, 1 }, { 14, 11, 13, 9 } };

/* Multiply as polynomials, then take the remainder by long division. */
static inline u8 ref_mul(u8 a, u8 b)
{
	unsigned int product = 0;

	for (int i = 0; i < 8; i++)
		if (b >> i & 1)
			product ^= a << i;
	for (int i = 14; i >= 8; i--)
		if (product >> i & 1)
			product ^= 0x11b << (i - 8);
	return product;
}

/* Multiply each column by the matrix; dst must not overlap src. */
static inline void ref_mix(int inverse, u8 *dst, const u8 *src, size_t ncols)
{
	for (; ncols; ncols--, src += 4, dst += 4) {
		for (int r = 0; r < 4; r++) {
			dst[r] = 0;
			for (int c = 0; c < 4; c++)
				dst[r] ^= ref_mul(src[c], ref_row[inverse][(c - r) & 3]);
		}
	}
}

/* Decode hex, repeating it to fill len bytes.  Return the number of bytes in one repeat. */
static inline size_t ref_unhex(u8 *dst, size_t len, const char *hex)
{
	size_t digits = strlen(hex);

	for (size_t i = 0; i < 2 * len; i++) {
		char c = hex[i % digits];

		dst[i / 2] = (i % 2 ? dst[i / 2] << 4 : 0) | (c <= '9' ? c - '0' : c - 'a' + 10);
	}
	return digits / 2;
}

/* Seeded test data is the high half of a 64-bit linear congruential generator. */
static inline u32 ref_random(u64 *seed)
{
	*seed = *seed * 6364136223846793005ULL + 1442695040888963407ULL;
	return *seed >> 32;
}

static inline void ref_fill(u64 *seed, u8 *dst, size_t len)
{
	while (len--)
		*dst++ = ref_random(seed) >> 24;
}

#endif /* _MIXCOL_REFERENCE_H */
