// SPDX-License-Identifier: GPL-2.0
/*
 * libmixcol on a mock architecture, whose code records that it has run
 *
 * Right answers cannot show which code gave them.  The program prints the code
 * that ran at load, and then the code that runs for each count of columns in its
 * arguments.  The environment variable FAULTY names code that computes wrongly.
 */

#include "libmixcol.c"
#include "mixcol_reference.h"

enum code { FIRST, SECOND, LOOP, NR_CODES };

static const char *const names[] = { "first", "second", "loop" };
static size_t columns_done[2][NR_CODES];

static void mock(enum code code, enum mixcol_dir dir, u8 *dst, const u8 *src, size_t ncols)
{
	columns_done[dir][code] += ncols;
	if (!dst)
		return;		/* a count too large for any buffer */
	mixcol_generic_impl.fn[dir](dst, src, ncols);
	*dst ^= !!strstr(getenv("FAULTY") ?: "", names[code]);
}

void mixcol_forward_first(u8 *dst, const u8 *src, size_t ncols)
{
	mock(FIRST, MIXCOL_FORWARD, dst, src, ncols);
}

void mixcol_inverse_first(u8 *dst, const u8 *src, size_t ncols)
{
	mock(FIRST, MIXCOL_INVERSE, dst, src, ncols);
}

void mixcol_forward_second(u8 *dst, const u8 *src, size_t ncols)
{
	mock(SECOND, MIXCOL_FORWARD, dst, src, ncols);
}

void mixcol_inverse_second(u8 *dst, const u8 *src, size_t ncols)
{
	mock(SECOND, MIXCOL_INVERSE, dst, src, ncols);
}

static void mixcol_state(enum mixcol_dir dir, u8 *dst, const u8 *src)
{
	mock(LOOP, dir, dst, src, 4);
}

/* Call both public functions.  Return the code that ran, or what went wrong. */
static const char *code_for(size_t ncols)
{
	static u8 in[4096], want[sizeof(in)], out[sizeof(in)];
	bool fits = ncols <= sizeof(in) / 4;
	u64 seed = 197;

	memset(columns_done, 0, sizeof(columns_done));
	for (int dir = MIXCOL_FORWARD; dir <= MIXCOL_INVERSE; dir++) {
		ref_fill(&seed, in, sizeof(in));
		ref_mix(dir, want, in, sizeof(in) / 4);
		(dir ? mixcol_inverse : mixcol_forward)(fits ? out : NULL, in, ncols);
		if (fits && memcmp(out, want, 4 * ncols))
			return "wrong";
	}
	if (memcmp(columns_done[0], columns_done[1], sizeof(columns_done[0])))
		return "unlike";
	for (int code = 0; code < NR_CODES; code++) {
		size_t due = code == LOOP ? ncols / 4 * 4 : ncols;

		if (columns_done[0][code])
			return columns_done[0][code] == due ? names[code] : "partial";
	}
	return "portable";
}

int main(int argc, char **argv)
{
	if (errno)
		puts("errno is set");
	printf("tested");
	for (int code = 0; code < NR_CODES; code++)
		if (columns_done[MIXCOL_FORWARD][code])
			printf(" %s", names[code]);
	printf("; ran");
	for (int i = 1; i < argc; i++)
		printf(" %s", code_for(strtoull(argv[i], NULL, 0)));
	putchar('\n');
	return 0;
}
