/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Calls of 4 to 15 columns, a state at a time, by mixcol_state() of the
 * architecture's user.h.  Part of mixcol_lib.c.
 */

/* 4 once that has passed its self-test, so that one comparison decides */
static size_t mixcol_state_cols = SIZE_MAX;

static __always_inline void mix_states(enum mixcol_dir dir, u8 *dst, const u8 *src, size_t ncols)
{
	for (; ncols >= 4; ncols -= 4, src += 16, dst += 16)
		mixcol_state(dir, dst, src);
	if (ncols)
		(dir ? mixcol_inverse_generic : mixcol_forward_generic)(dst, src, ncols);
}

static noinline void mixcol_forward_states(u8 *dst, const u8 *src, size_t ncols)
{
	mix_states(MIXCOL_FORWARD, dst, src, ncols);
}

static noinline void mixcol_inverse_states(u8 *dst, const u8 *src, size_t ncols)
{
	mix_states(MIXCOL_INVERSE, dst, src, ncols);
}

static const struct mixcol_impl mixcol_states_impl = {
	.name = "the code for one state",
	.fn = { mixcol_forward_states, mixcol_inverse_states },
};

/* Returns false for a call that it does not take. */
static __always_inline bool mixcol_states(enum mixcol_dir dir, u8 *dst, const u8 *src,
					  size_t ncols)
{
	size_t state = READ_ONCE(mixcol_state_cols);

	if (likely(ncols == state))
		mixcol_state(dir, dst, src);
	else if (ncols > state && ncols < MIXCOL_SIMD_MIN_COLS)
		mixcol_states_impl.fn[dir](dst, src, ncols);
	else
		return false;
	return true;
}

/* The driver vouches for the instructions. */
static void mixcol_states_init(void)
{
	if (!mixcol_find(MIXCOL_STATE_DRIVER))
		return;
	if (mixcol_selftest(&mixcol_states_impl))
		WRITE_ONCE(mixcol_state_cols, 4);
	else
		mixcol_leave_out(mixcol_states_impl.name);
}
