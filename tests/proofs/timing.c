// SPDX-License-Identifier: GPL-2.0
/*
 * Run one part of the library on data that valgrind takes for undefined, so that it
 * reports each branch and each address that depends on the data.
 *
 * usage: prove-timing IMPLEMENTATION|library|gf_mul
 */

#include <valgrind/memcheck.h>

#include "internal.h"

#define MAX_COLS	1100
#define NOT_HERE	77

static u8 src[4 * MAX_COLS + 64] __aligned(64), dst[sizeof(src)] __aligned(64);

/* Had the result come out defined, valgrind would not have been following the data. */
static bool is_secret(const u8 *byte)
{
	u8 undefined_bits = 0;

	return VALGRIND_GET_VBITS(byte, &undefined_bits, 1) == 1 && undefined_bits;
}

int main(int argc, char **argv)
{
	const struct mixcol_impl *impl;
	bool followed = true;

	if (argc != 2 || !RUNNING_ON_VALGRIND || !mixcol_test_all())
		return 2;
	VALGRIND_MAKE_MEM_UNDEFINED(src, sizeof(src));

	if (!strcmp(argv[1], "gf_mul")) {
		dst[0] = mixcol_gf_mul(src[0], src[1]);
		return !is_secret(dst);
	}
	impl = mixcol_find(argv[1]);
	if (!impl && strcmp(argv[1], "library"))
		return NOT_HERE;

	for (size_t i = 2; i <= 2 * MAX_COLS + 1; i++) {
		size_t ncols = i / 2;
		u8 *to = dst + (ncols * 5 + 1) % 64;

		*to = 0;
		if (impl)
			mixcol_run(impl, i % 2, to, src, ncols);
		else
			(i % 2 ? mixcol_inverse : mixcol_forward)(to, src, ncols);
		/* Valgrind takes a value loaded from the tables for defined, so exempt them. */
		followed &= is_secret(to) || impl == &mixcol_table_impl;
	}
	return !followed;
}
