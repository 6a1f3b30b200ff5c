/* SPDX-License-Identifier: GPL-2.0 */
/* Userspace glue for the mock architecture in dispatch-test.c */

#define SHORT_LOOP_DRIVER	(&mixcol_second_impl)

static void mixcol_state(enum mixcol_dir dir, u8 *dst, const u8 *src);

static void mixcol_arch_probe(const struct mixcol_impl **offered)
{
	*offered++ = &mixcol_first_impl;
	if (!getenv("NO_SECOND"))
		*offered = &mixcol_second_impl;
	errno = EINVAL;		/* as a system call may */
}

static size_t short_loop_limit(const struct mixcol_impl *best)
{
	return best == &mixcol_first_impl ? 6 : 5;
}
