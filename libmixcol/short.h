/* SPDX-License-Identifier: GPL-2.0 */
/*
 * libmixcol's loop for short calls, which takes less time than calling a driver
 *
 * An architecture has it if its user.h includes a state.h, with:
 *
 *	mixcol_state()		one state, from load to store, as one asm statement
 *	SHORT_LOOP_DRIVER	the driver that has the same instructions
 *
 * user.h then also defines short_loop_limit(), the most states for which the loop is
 * faster than the best driver.
 */

#ifdef SHORT_LOOP_DRIVER
#define HAVE_SHORT_LOOP		true
#else
#define HAVE_SHORT_LOOP		false
#define SHORT_LOOP_DRIVER	NULL
#define short_loop_limit(...)	0
#define mixcol_state(...)	__builtin_trap()
#endif

/* ncols is a multiple of 4, and not 0. */
static __always_inline void mix_short(enum mixcol_dir dir, u8 *dst, const u8 *src, size_t ncols)
{
	size_t i = 0;

	do {
		mixcol_state(dir, dst + 4 * i, src + 4 * i);
		i += 4;
		/* Otherwise gcc keeps three counters, which costs more than a state does. */
		OPTIMIZER_HIDE_VAR(i);
	} while (i != ncols);
}
