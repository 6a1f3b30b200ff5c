// SPDX-License-Identifier: GPL-2.0
/*
 * mixcol_forward() and mixcol_inverse() for programs, in place of lib/mixcol_lib.c
 *
 * A process may always use its vector registers, so there are no kernel-mode FPU
 * sections here, and even one state can be worth the AES instructions.
 */

#include <stdlib.h>

#include "internal.h"
#include "mixcol_generic.h"

/*
 * An architecture's user.h defines mixcol_arch_probe(), which lists the vector code
 * that this CPU can run, best first.
 */
#ifdef MIXCOL_ARCH
#include "user.h"
#else
static void mixcol_arch_probe(const struct mixcol_impl **offered)
{
}
#endif

#include "short.h"

/*
 * The code for each length, set by the constructor.  Another thread may be calling by
 * then, and gets right answers from any mixture of the old and the new values.
 */
static size_t max_short_states;		/* the most that go to mix_short() */
static mixcol_fn *under_16_cols[2] = { mixcol_forward_generic, mixcol_inverse_generic };
static mixcol_fn *from_16_cols[2] = { mixcol_forward_generic, mixcol_inverse_generic };

static __always_inline void call_chosen(mixcol_fn **choice, u8 *dst, const u8 *src, size_t ncols)
{
	mixcol_fn *fn = READ_ONCE(*choice);

	fn(dst, src, ncols);
}

/*
 * Tell whether ncols is 1 to max whole states, in one comparison.  A count of 0 wraps,
 * and a remainder rotates into the top bits, so both exceed max.
 */
static __always_inline bool is_whole_states(size_t ncols, size_t max)
{
	size_t n = ncols - 4;

	return (n >> 2 | n << (8 * sizeof(n) - 2)) < max;
}

static __always_inline void mixcol_dispatch(enum mixcol_dir dir, u8 *dst, const u8 *src,
					    size_t ncols)
{
	if (HAVE_SHORT_LOOP && likely(is_whole_states(ncols, READ_ONCE(max_short_states))))
		mix_short(dir, dst, src, ncols);
	else if (likely(ncols == 1))
		mix_words(dir, dst, src, 1);
	else if (ncols >= MIXCOL_SIMD_MIN_COLS)
		call_chosen(&from_16_cols[dir], dst, src, ncols);
	else if (is_one_state(dst, src, ncols))
		mix_state(dir, dst, src);
	else
		call_chosen(&under_16_cols[dir], dst, src, ncols);
}

void mixcol_forward(u8 *dst, const u8 *src, size_t ncols)
{
	mixcol_dispatch(MIXCOL_FORWARD, dst, src, ncols);
}

void mixcol_inverse(u8 *dst, const u8 *src, size_t ncols)
{
	mixcol_dispatch(MIXCOL_INVERSE, dst, src, ncols);
}

size_t mixcol_run(const struct mixcol_impl *impl, enum mixcol_dir dir,
		  u8 *dst, const u8 *src, size_t ncols)
{
	bool too_short = impl->simd && ncols < MIXCOL_SIMD_MIN_COLS;

	(too_short ? &mixcol_generic_impl : impl)->fn[dir](dst, src, ncols);
	return too_short ? 0 : ncols;
}

/* Run the short loop on the whole states, and the portable code on any further columns. */
static __always_inline void mix_short_and_rest(enum mixcol_dir dir, u8 *dst, const u8 *src,
					       size_t ncols)
{
	size_t rest = ncols % 4, whole = ncols - rest;

	if (whole)
		mix_short(dir, dst, src, whole);
	mix_words(dir, dst + 4 * whole, src + 4 * whole, rest);
}

static void mixcol_forward_short(u8 *dst, const u8 *src, size_t ncols)
{
	mix_short_and_rest(MIXCOL_FORWARD, dst, src, ncols);
}

static void mixcol_inverse_short(u8 *dst, const u8 *src, size_t ncols)
{
	mix_short_and_rest(MIXCOL_INVERSE, dst, src, ncols);
}

static const struct mixcol_impl mixcol_short_impl = {
	.name = "the loop for short calls",
	.fn = { mixcol_forward_short, mixcol_inverse_short },
};

/* The public functions, for the self-test: they have inline copies of the code for short calls. */
static const struct mixcol_impl mixcol_public_impl = {
	.name = "the library",
	.fn = { mixcol_forward, mixcol_inverse },
};

const struct mixcol_impl *mixcol_probe(const struct mixcol_impl **offered)
{
	int saved_errno = errno;

	mixcol_arch_probe(offered);
	errno = saved_errno;
	for (; HAVE_SHORT_LOOP && *offered; offered++)
		if (*offered == SHORT_LOOP_DRIVER)
			return &mixcol_short_impl;
	return NULL;
}

const struct mixcol_impl *mixcol_chosen __used;
char mixcol_last_fault[MIXCOL_FAULT_TEXT_SIZE];

static bool passes(const struct mixcol_impl *impl)
{
	return mixcol_selftest(impl, mixcol_run, mixcol_last_fault);
}

/* Self-test code that has no fallback.  The public functions cannot report an error. */
static void require(const struct mixcol_impl *impl)
{
	if (passes(impl))
		return;
	fprintf(stderr, "libmixcol: %s failed its self-test: %s\n", impl->name, mixcol_last_fault);
	abort();
}

/*
 * Choose the code for each length, and self-test only what is chosen.  A call that
 * comes earlier, as one from another library's constructor may, gets portable code.
 */
static __attribute__((__constructor__)) void mixcol_constructor(void)
{
	const struct mixcol_impl *offered[MIXCOL_MAX_IMPLS] = {}, **best = offered;
	const struct mixcol_impl *short_loop = mixcol_probe(offered);

	require(&mixcol_generic_impl);

	while (*best && !passes(*best))
		best++;
	mixcol_chosen = *best ?: &mixcol_generic_impl;
	for (int dir = MIXCOL_FORWARD; dir <= MIXCOL_INVERSE; dir++)
		WRITE_ONCE(from_16_cols[dir], mixcol_chosen->fn[dir]);

	if (short_loop && passes(short_loop)) {
		for (int dir = MIXCOL_FORWARD; dir <= MIXCOL_INVERSE; dir++)
			WRITE_ONCE(under_16_cols[dir], short_loop->fn[dir]);
		WRITE_ONCE(max_short_states, short_loop_limit(mixcol_chosen));
	}

	require(&mixcol_public_impl);
}
