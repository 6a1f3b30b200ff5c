// SPDX-License-Identifier: GPL-2.0
/*
 * Tests of libmixcol's drivers and public functions, at every length and past 4 GiB
 *
 * usage: library-test [--short]
 */

#include <sys/mman.h>

#include "expect.h"
#include "internal.h"
#include "tap.h"

#define MAX_COLS	300
#define MARGIN		64
#define UNTOUCHED	0xa5

/* A huge buffer is one file of PIECE bytes, mapped again and again, and one piece of its own. */
#define PIECE		(2 << 20)
#define PIECES		2048

#ifndef dirty_registers
#define dirty_registers()
#endif

static const char *const dir_names[] = { "forward", "inverse" };
static u8 *data[2];

/* Run a driver or, for NULL, the public function.  Return false if the fallback ran instead. */
static bool run(const struct mixcol_impl *impl, int dir, u8 *dst, const u8 *src, size_t ncols)
{
	dirty_registers();
	if (impl)
		return mixcol_run(impl, dir, dst, src, ncols) ==
		       (impl->simd && ncols < MIXCOL_SIMD_MIN_COLS ? 0 : ncols);
	(dir ? mixcol_inverse : mixcol_forward)(dst, src, ncols);
	return true;
}

static bool is_untouched(const u8 *bytes, size_t len)
{
	while (len && bytes[len - 1] == UNTOUCHED)
		len--;
	return !len;
}

static bool is_right(const struct mixcol_impl *impl, int dir, u8 *dst, u8 *src, size_t ncols)
{
	size_t len = 4 * ncols;

	memset(dst - MARGIN, UNTOUCHED, MARGIN + len + MARGIN);
	memcpy(src, data[dir], len);
	if (run(impl, dir, dst, src, ncols) && !memcmp(dst, data[!dir], len) &&
	    is_untouched(dst - MARGIN, MARGIN) && is_untouched(dst + len, MARGIN))
		return true;
	printf("# %zu bytes, %s, at offset %d from %d\n", len, dst == src ? "in place" : "copied",
	       (int)((uintptr_t)dst % 64), (int)((uintptr_t)src % 64));
	return false;
}

static bool every_length(const struct mixcol_impl *impl, int dir)
{
	static u8 src[64 + 4 * MAX_COLS] __aligned(64);
	static u8 out[MARGIN + sizeof(src) + MARGIN] __aligned(64);

	for (size_t n = 0; n <= MAX_COLS; n++) {
		for (u8 *dst = out + MARGIN; dst < out + MARGIN + 64; dst++) {
			if (!is_right(impl, dir, dst, dst, n) ||
			    !is_right(impl, dir, dst, src, n) ||
			    !is_right(impl, dir, dst, src + 1, n))
				return false;
		}
	}
	return true;
}

/* Try counts just past 2^15 bytes and 2^16 columns, which 16 bits would get wrong. */
static bool past_16_bits(const struct mixcol_impl *impl, int dir)
{
	static u8 src[PIECE] __aligned(8), out[MARGIN + PIECE + MARGIN] __aligned(8);

	for (size_t start = 1 << 13; start <= 1 << 16; start *= 8)
		for (size_t n = start; n <= start + 65; n++)
			if (!is_right(impl, dir, out + MARGIN + n / 2 % 2, src, n))
				return false;
	return true;
}

static u8 *map_huge(void)
{
	const int access = PROT_READ | PROT_WRITE;
	u8 *buf = mmap(NULL, (size_t)(PIECES + 1) * PIECE, PROT_NONE,
		       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
	int fd = memfd_create("piece", 0);

	if (buf == MAP_FAILED || fd < 0 || ftruncate(fd, 2 * PIECE))
		tap_bail("a buffer of 4 GiB", strerror(errno));
	for (size_t i = 0; i <= PIECES; i++)
		if (mmap(buf + i * PIECE, PIECE, access, MAP_SHARED | MAP_FIXED | MAP_POPULATE, fd,
			 i == PIECES ? PIECE : 0) == MAP_FAILED)
			tap_bail("a buffer of 4 GiB", strerror(errno));
	close(fd);
	return buf;
}

static bool past_4_gib(const struct mixcol_impl *impl, int dir)
{
	/* Cut to 32 bits, the length would be the shortest for vector code, or a ragged one. */
	const size_t head = (size_t)PIECES * PIECE, tail = 4 * (dir ? 37 : MIXCOL_SIMD_MIN_COLS);
	static u8 *src, *dst;

	if (!src) {
		src = map_huge();
		dst = map_huge();
	}
	memcpy(src, data[dir], PIECE);
	memcpy(src + head, data[dir] + 4, tail);
	memset(dst, UNTOUCHED, PIECE);
	memset(dst + head, UNTOUCHED, PIECE);
	return run(impl, dir, dst, src, (head + tail) / 4) && !memcmp(dst, data[!dir], PIECE) &&
	       !memcmp(dst + head, data[!dir] + 4, tail) &&
	       is_untouched(dst + head + tail, PIECE - tail);
}

static void test_code(const struct mixcol_impl *impl, bool short_only)
{
	const char *name = impl ? impl->name : "the public functions";

	for (int dir = MIXCOL_FORWARD; dir <= MIXCOL_INVERSE; dir++) {
		tap(every_length(impl, dir), "%s, %s: every length and alignment", name,
		    dir_names[dir]);
		tap(past_16_bits(impl, dir), "%s, %s: past 2^16 columns", name, dir_names[dir]);
		if (short_only || impl == &mixcol_table_impl)
			continue;
		if (CONFIG_64BIT)
			tap(past_4_gib(impl, dir), "%s, %s: past 4 GiB", name, dir_names[dir]);
		else
			tap_skip("past 4 GiB", "addresses have 32 bits");
	}
}

int main(int argc, char **argv)
{
	const struct mixcol_impl **impl = mixcol_impls;
	bool short_only = argc > 1 && !strcmp(argv[1], "--short");

	tap_begin();
	test_data(data, PIECE, 197);
	tap(mixcol_test_all(), "all the code passes its self-test");
	tap(mixcol_chosen == mixcol_impls[0], "the best driver is chosen");
	test_code(NULL, short_only);
	for (size_t d = 0; d < ARRAY_SIZE(all_drivers); d++) {
		if (!is_expected(all_drivers[d]))
			tap_skip(all_drivers[d], "this CPU cannot run it");
		else if (tap(*impl && !strcmp((*impl)->name, all_drivers[d]),
			     "%s is the next driver", all_drivers[d]))
			test_code(*impl++, short_only);
	}
	tap(!*impl, "there is no other driver");
	return tap_end();
}
