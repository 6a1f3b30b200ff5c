// SPDX-License-Identifier: GPL-2.0
/*
 * All 2^32 columns through every implementation, against the matrix definition
 *
 * --vector is for an emulator: it takes only the code that x86-64 does not run, and
 * puts each column through one lane.
 */

#include <endian.h>
#include <pthread.h>
#include <stdatomic.h>

#include "expect.h"
#include "internal.h"
#include "tap.h"

#define BLOCK		1024		/* columns in a call */
#define BLOCKS		((1ULL << 32) / BLOCK)
#define MAX_LANES	16		/* columns in the widest vector */
#define MAX_THREADS	256

/* One way of calling the library.  Each column is tried in each of its lanes. */
struct way {
	const struct mixcol_impl *impl;		/* NULL for the public functions */
	int lanes;
	size_t ncols;				/* in one call */
	atomic_ullong checked[2], wrong[2];
	atomic_uint example[2];
};

static struct way ways[MIXCOL_MAX_IMPLS + 4];
static int nways;
static bool vector_only;
static atomic_ullong next_block;
static atomic_uint weights_seen[2];	/* bit n: a column and its image have n nonzero bytes */

/* share[dir][c][x] is what byte x in row c adds to the result: the matrix's column c times x. */
static u32 share[2][4][256];

static int weight(u32 w)
{
	return !!(w & 0xff) + !!(w & 0xff00) + !!(w & 0xff0000) + !!(w & 0xff000000);
}

static void try_way(struct way *w, int dir, const u32 *in, const u32 *want)
{
	mixcol_fn *public = dir ? mixcol_inverse : mixcol_forward;
	u32 out[BLOCK] __aligned(64);

	for (int lane = 0; lane < w->lanes; lane++) {
		memset(out, 0xa5, sizeof(out));
		for (size_t i = 0; i < BLOCK; i += w->ncols) {
			const u8 *src = (const u8 *)&in[lane + i];

			if (w->impl)
				mixcol_run(w->impl, dir, (u8 *)&out[i], src, w->ncols);
			else
				public((u8 *)&out[i], src, w->ncols);
		}
		if (!memcmp(out, want + lane, sizeof(out)))
			continue;
		for (size_t i = 0; i < BLOCK; i++) {
			if (out[i] != want[lane + i]) {
				w->wrong[dir]++;
				w->example[dir] = be32toh(in[lane + i]);
			}
		}
	}
	w->checked[dir] += BLOCK;
}

static void *work(void *unused)
{
	u32 in[BLOCK + MAX_LANES] __aligned(8), want[BLOCK + MAX_LANES], weights[2] = {};
	u64 block;

	while ((block = next_block++) < BLOCKS) {
		if (block && block % (BLOCKS / 10) == 0 && block / (BLOCKS / 10) < 10)
			fprintf(stderr, "    %llu0%% of the columns\n", block / (BLOCKS / 10));
		for (int dir = 0; dir < 2; dir++) {
			for (u32 i = 0, x = block * BLOCK; i < ARRAY_SIZE(in); i++, x++) {
				in[i] = htole32(x);
				want[i] = share[dir][0][x & 255] ^ share[dir][1][x >> 8 & 255] ^
					  share[dir][2][x >> 16 & 255] ^ share[dir][3][x >> 24];
				weights[dir] |= 1 << (weight(x) + weight(want[i]));
			}
			for (int w = 0; w < nways; w++)
				try_way(&ways[w], dir, in, want);
		}
	}
	weights_seen[0] |= weights[0];
	weights_seen[1] |= weights[1];
	return NULL;
}

/* Return the columns in one of a driver's vectors or words, or an upper bound. */
static int lanes_of(const char *driver)
{
	static const struct { const char *driver; int lanes; } narrow[] = {
		{ "table", 1 }, { "generic", 2 }, { "sse2", 4 }, { "aesni", 4 }, { "vaes-avx2", 8 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(narrow); i++)
		if (!strcmp(driver, narrow[i].driver))
			return narrow[i].lanes;
	return MAX_LANES;
}

static void add_driver(const char *driver)
{
	const struct mixcol_impl *impl = mixcol_find(driver);

	if (impl)
		ways[nways++] = (struct way){ impl, vector_only ? 1 : lanes_of(driver), BLOCK };
	else if (is_expected(driver))
		tap(false, "%s is offered on this CPU", driver);
	else
		tap_skip(driver, "this CPU cannot run it");
}

static void choose_ways(void)
{
	for (size_t d = 0; d < ARRAY_SIZE(all_drivers); d++)
		if (!vector_only || !is_portable(all_drivers[d]))
			add_driver(all_drivers[d]);
	if (vector_only && !MIXCOL_FAST_UNALIGNED)
		ways[nways++] = (struct way){ &mixcol_generic_impl, 1, BLOCK };
#if !__has_include("state.h")
	if (vector_only)
		return;
#endif
	/* Two states go through the public functions' loop for short calls. */
	ways[nways++] = (struct way){ NULL, vector_only ? 1 : 4, 8 };
	if (vector_only)
		return;
	/* The public functions have their own inline copy of the code for one column. */
	ways[nways++] = (struct way){ NULL, 1, 1 };
	/* The portable code has separate paths for an odd column and for one state. */
	ways[nways++] = (struct way){ &mixcol_generic_impl, 1, 1 };
	ways[nways++] = (struct way){ &mixcol_generic_impl, 4, 4 };
}

int main(int argc, char **argv)
{
	int nthreads = min_t(long, sysconf(_SC_NPROCESSORS_ONLN), MAX_THREADS);
	pthread_t threads[MAX_THREADS];

	tap_begin();
	alarm(0);
	if (!mixcol_test_all())
		tap_bail("libmixcol", "an implementation has failed its self-test");
	vector_only = argc > 1 && !strcmp(argv[1], "--vector");
	choose_ways();
	for (int i = 0; i < 2 * 4 * 256; i++) {
		u8 column[4] = {};

		column[i / 256 % 4] = i;
		ref_mix(i / 1024, (u8 *)&share[i / 1024][i / 256 % 4][i % 256], column, 1);
	}

	for (int i = 0; i < nthreads; i++)
		if (pthread_create(&threads[i], NULL, work, NULL))
			tap_bail("pthread_create", "no more threads");
	for (int i = 0; i < nthreads; i++)
		pthread_join(threads[i], NULL);

	for (int dir = 0; dir < 2; dir++) {
		const char *direction = dir ? "inverse" : "forward";

		for (struct way *w = ways; w < ways + nways; w++)
			if (!tap(w->checked[dir] == 1ULL << 32 && !w->wrong[dir],
				 "%s, %s: %llu columns, %zu a call, in %d lanes",
				 w->impl ? w->impl->name : "library", direction,
				 w->checked[dir], w->ncols, w->lanes))
				printf("# %llu wrong, such as column %08x\n",
				       w->wrong[dir], w->example[dir]);
		/* The zero column has weight 0; the least of any other must be 5. */
		tap((weights_seen[dir] & 0x3f) == 0x21, "%s: the branch number is 5", direction);
	}
	return tap_end();
}
