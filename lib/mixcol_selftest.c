// SPDX-License-Identifier: GPL-2.0
/*
 * The test that each implementation must pass before it is used
 *
 * The crypto manager has no test vectors for a name that it does not know, so
 * this is the only check that a running kernel makes.  It runs at every load
 * and has to be quick; trying every length is left to KUnit.
 */

#include <linux/kernel.h>

#include "mixcol_compat.h"
#include "mixcol_selftest.h"

#define MAX_COLS	256	/* several iterations of the widest loop */
#define MAX_SIZE	(MAX_COLS * MIXCOL_COLUMN_SIZE)
#define MAX_VECTOR	64	/* size of the widest vector, in bytes */
#define MARGIN		64	/* bytes checked on each side of the output */
#define POISON		0xa5

/*
 * Column counts that reach every code path.  Implementations change paths at powers
 * of two.  20, 40 and 80 are five vectors of each width: after the x86 code's unrolled
 * loop, they leave nothing for its remainder loop.
 */
static const u16 lengths[] = {
	1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 20, 31, 32, 33, 40,
	63, 64, 65, 80, 127, 128, 129, 255, MAX_COLS,
};

/* Columns before MixColumns and after it, so that direction dir maps data[dir] to data[!dir] */
static u8 data[2][MAX_SIZE] __aligned(8);
static u8 margin[MARGIN];

/* Double x, without using the arithmetic that is under test. */
static u8 times_2(u8 x)
{
	return x << 1 ^ (x & 0x80 ? 0x1b : 0);
}

/* Give each row all 256 values, so that no two lanes of a vector hold the same column. */
static void make_data(void)
{
	for (int i = 0; i < MAX_COLS; i++) {
		u8 *a = &data[0][4 * i], *b = &data[1][4 * i];

		for (int r = 0; r < 4; r++)
			a[r] = i * (46 * r + 29) + 83 * r;
		for (int r = 0; r < 4; r++)
			b[r] = times_2(a[r]) ^ times_2(a[(r + 1) % 4]) ^ a[(r + 1) % 4] ^
			       a[(r + 2) % 4] ^ a[(r + 3) % 4];
	}
	memset(margin, POISON, MARGIN);
}

/* Compare len bytes at dst + start with expected, and set *offset to the first mismatch. */
static bool differs(const u8 *dst, int start, const u8 *expected, int len, int *offset)
{
	if (!memcmp(dst + start, expected, len))
		return false;
	for (*offset = start; dst[*offset] == *expected; expected++)
		++*offset;
	return true;
}

static u32 column_at(const u8 *bytes, int column)
{
	const u8 *a = bytes + column * MIXCOL_COLUMN_SIZE;

	return (u32)a[0] << 24 | a[1] << 16 | a[2] << 8 | a[3];
}

/* Make one call.  If it goes wrong, describe that in @fault and return false. */
static bool try_call(const struct mixcol_impl *impl, mixcol_run_fn *run, enum mixcol_dir dir,
		     size_t ncols, bool in_place, char fault[MIXCOL_FAULT_TEXT_SIZE])
{
	static u8 out[MARGIN + MAX_VECTOR + MAX_SIZE + MARGIN] __aligned(MAX_VECTOR);
	/* Vary the alignment with the length.  Calls in place are aligned to a column. */
	u8 *dst = out + MARGIN + (in_place ? 4 * ncols : 5 * ncols + 1) % MAX_VECTOR;
	const u8 *src = data[dir], *expected = data[!dir];
	int len = ncols * MIXCOL_COLUMN_SIZE, offset;
	char what[MIXCOL_FAULT_TEXT_SIZE - 32];

	memset(dst - MARGIN, POISON, MARGIN + len + MARGIN);
	if (run(impl, dir, dst, in_place ? memcpy(dst, src, len) : src, ncols) != ncols) {
		snprintf(what, sizeof(what), "the fallback ran in its place");
	} else if (differs(dst, -MARGIN, margin, MARGIN, &offset) ||
		   differs(dst, len, margin, MARGIN, &offset)) {
		snprintf(what, sizeof(what), "wrote out of bounds, at offset %d", offset);
	} else if (differs(dst, 0, expected, len, &offset)) {
		int i = offset / MIXCOL_COLUMN_SIZE;

		snprintf(what, sizeof(what), "column %d, input %08x, expected %08x, actual %08x",
			 i, column_at(src, i), column_at(expected, i), column_at(dst, i));
	} else {
		return true;
	}
	snprintf(fault, MIXCOL_FAULT_TEXT_SIZE, "%s, %d bytes: %s",
		 dir == MIXCOL_FORWARD ? "forward" : "inverse", len, what);
	return false;
}

/*
 * Test @impl in both directions, by calling it through @run.  If it fails,
 * describe the first wrong call in @fault and return false.  The buffers are
 * static, so only one test can run at a time.
 */
bool mixcol_selftest(const struct mixcol_impl *impl, mixcol_run_fn *run,
		     char fault[MIXCOL_FAULT_TEXT_SIZE])
{
	make_data();
	for (int dir = MIXCOL_FORWARD; dir <= MIXCOL_INVERSE; dir++) {
		for (size_t i = 0; i < ARRAY_SIZE(lengths); i++) {
			if (impl->simd && lengths[i] < MIXCOL_SIMD_MIN_COLS)
				continue;
			if (!try_call(impl, run, dir, lengths[i], false, fault) ||
			    !try_call(impl, run, dir, lengths[i], true, fault))
				return false;
		}
	}
	return true;
}
EXPORT_SYMBOL_FOR_SKCIPHER(mixcol_selftest);
