/* SPDX-License-Identifier: GPL-2.0 */
/* Buffers, drivers and assertions for the cases of mixcol_kunit.c */

#ifdef MIXCOL_ARCH
#include "in_kernel.h"
#else
#define REGISTER_BYTES		16
#define section_is_safe()	false

static bool cpu_runs(const char *driver)
{
	return false;
}

static void in_fpu_section(const u8 *before, u8 *after, void (*fn)(void *), void *arg)
{
}
#endif

#define MAX_COLS	1100	/* enough to need a second kernel-mode FPU section */
#define MAX_SIZE	(4 * MAX_COLS)
#define LONG_COLS	((1 << 18) + 1061)	/* over 1 MiB, and no multiple of a vector */
#define MARGIN		64	/* bytes checked on each side of a destination */
#define BUF_SIZE	PAGE_ALIGN(4 * LONG_COLS + 4 * MARGIN)
#define UNTOUCHED	0xa5

static const char *const dir_names[] = { "forward", "inverse" };

/* Random columns and their MixColumns, so that direction dir maps data[dir] to data[!dir] */
static u8 data[2][MAX_SIZE];
/* Buffers from vmalloc(), each with a guard page after it */
static u8 *src_buf, *dst_buf;
static u64 seed;

static char *faulty = "";
module_param(faulty, charp, 0);
MODULE_PARM_DESC(faulty, "A driver that this emulator is known to compute wrongly, as vaes-avx2");

/* The parameters of the cases that run once for each driver */
static const char *const drivers[] = {
	"mixcolumns",	/* the public functions, or the name that selects the best driver */
#ifdef MIXCOL_ARCH
	ARCH_DRIVERS,
#endif
	"mixcolumns-generic",
#ifdef MIXCOL_TEST_SKCIPHER
	"mixcolumns-table",
#endif
};

static void driver_desc(const char *const *driver, char *desc)
{
	strscpy(desc, *driver, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(driver, drivers, driver_desc);

static const char *case_driver(struct kunit *test)
{
	return *(const char *const *)test->param_value;
}

static const struct mixcol_impl *find_in(const struct mixcol_impl **list, const char *name)
{
	while (*list && strcmp((*list)->name, name))
		list++;
	return *list;
}

/*
 * Return the implementation behind a driver's name, or NULL for "mixcolumns" and for
 * one that this CPU cannot run.  One that the self-test has rejected is returned too,
 * so that each case shows what it gets wrong.
 */
static const struct mixcol_impl *driver_impl(const char *driver)
{
	const char *dash = strchr(driver, '-');

#ifdef MIXCOL_TEST_SKCIPHER
	if (!strcmp(driver, "mixcolumns-table"))
		return &mixcol_table_impl;
#endif
	return dash ? find_in(mixcol_offered, dash + 1) : NULL;
}

static bool is_declared_faulty(const struct mixcol_impl *impl)
{
	return impl && !strcmp(impl->name, faulty);
}

/* Return driver_impl() of the case's driver, or skip the case if that cannot run here. */
static const struct mixcol_impl *case_impl(struct kunit *test)
{
	const struct mixcol_impl *impl = driver_impl(case_driver(test));
	const char *dash = strchr(case_driver(test), '-');

	if (is_declared_faulty(impl))
		kunit_skip(test, "this emulator is known to compute it wrongly");
	if (dash && !impl) {
		KUNIT_ASSERT_FALSE_MSG(test, cpu_runs(dash + 1),
				       "%s is not offered, though the CPU can run it", dash + 1);
		kunit_skip(test, "this CPU lacks its instructions");
	}
	return impl;
}

/* Run an implementation, and return as mixcol_run() does.  NULL runs the public function. */
static size_t run(const struct mixcol_impl *impl, int dir, u8 *dst, const u8 *src, size_t ncols)
{
	if (impl)
		return mixcol_run(impl, dir, dst, src, ncols);
	(dir == MIXCOL_FORWARD ? mixcol_forward : mixcol_inverse)(dst, src, ncols);
	return ncols;
}

static const char *impl_name(const struct mixcol_impl *impl)
{
	return impl ? impl->name : "the library";
}

/*
 * Call run(), and fail if the fallback did work that the implementation should have done.
 * Vector code takes 1,024 columns at a time, and skips a remainder of fewer than 16.
 */
static void run_own_code(struct kunit *test, const struct mixcol_impl *impl, int dir,
			 u8 *dst, const u8 *src, size_t ncols)
{
	size_t rest = impl && impl->simd && ncols % 1024 < 16 ? ncols % 1024 : 0;
	size_t done = run(impl, dir, dst, src, ncols);

	KUNIT_ASSERT_EQ_MSG(test, done, ncols - rest,
			    "%s, %s, %zu bytes: the fallback ran in its place",
			    impl_name(impl), dir_names[dir], 4 * ncols);
}

/* Return the offset of the first column that differs, or len. */
static size_t first_difference(const u8 *a, const u8 *b, size_t len)
{
	size_t at = memcmp(a, b, len) ? 0 : len;

	while (at < len && !memcmp(a + at, b + at, 4))
		at += 4;
	return at;
}

/* End the case, since the column at offset @at of a call of len bytes is wrong. */
static void fail_at_column(struct kunit *test, const char *who, int dir, size_t len, size_t at,
			   const u8 *input, const u8 *expected, const u8 *actual)
{
	KUNIT_ASSERT_EQ_MSG(test, get_unaligned_be32(actual), get_unaligned_be32(expected),
			    "%s, %s, %zu bytes: column %zu, input %4phN, expected %4phN, actual %4phN",
			    who, dir_names[dir], len, at / 4, input, expected, actual);
}

/* End the case at the first column of a call's output that is not as expected. */
static void assert_columns(struct kunit *test, const char *who, int dir, const u8 *input,
			   const u8 *expected, const u8 *actual, size_t len)
{
	size_t at = first_difference(expected, actual, len);

	if (at < len)
		fail_at_column(test, who, dir, len, at, input + at, expected + at, actual + at);
}

/* Fill len bytes with the input of a direction, data[dir], repeated as often as it takes. */
static void fill_columns(u8 *buf, int dir, size_t len)
{
	for (size_t at = 0; at < len; at += MAX_SIZE)
		memcpy(buf + at, data[dir], min_t(size_t, len - at, MAX_SIZE));
}

/* End the case unless @actual is the right result for what fill_columns() gives. */
static void assert_mixed(struct kunit *test, const char *who, int dir, const u8 *actual, size_t len)
{
	for (size_t at = 0; at < len; at += MAX_SIZE) {
		size_t n = min_t(size_t, len - at, MAX_SIZE);
		size_t i = first_difference(data[!dir], actual + at, n);

		if (i < n)
			fail_at_column(test, who, dir, len, at + i, data[dir] + i, data[!dir] + i,
				       actual + at + i);
	}
}

/* End the case if the call that wrote len bytes to dst changed anything from start to end. */
static void assert_untouched(struct kunit *test, const char *who, int dir, const u8 *dst,
			     size_t len, const u8 *start, const u8 *end)
{
	const u8 *changed = memchr_inv(start, UNTOUCHED, end - start);

	KUNIT_ASSERT_FALSE_MSG(test, changed,
			       "%s, %s, %zu bytes: wrote out of bounds, at offset %td",
			       who, dir_names[dir], len, changed - dst);
}

/* Allocate zeroed memory for the case.  Unlike dst_buf, it can go in a scatterlist. */
static u8 *case_buffer(struct kunit *test, size_t size)
{
	u8 *buf = kunit_kzalloc(test, size, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, buf);
	return buf;
}
