/* SPDX-License-Identifier: GPL-2.0 */
/* The cases of mixcol_kunit.c on the self-test */

/*
 * Each driver that the CPU offers passes the self-test, and is in use.  The exception
 * is one that the parameter "faulty" names, which must fail, and not be in use.
 */
static void test_selftest_verdict(struct kunit *test)
{
	const struct mixcol_impl *impl = driver_impl(case_driver(test));
	char fault[MIXCOL_FAULT_TEXT_SIZE];
	bool passes;

	if (!impl)
		impl = case_impl(test) ?: mixcol_impls[0];
	passes = mixcol_selftest(impl, mixcol_run, fault);
	if (is_declared_faulty(impl))
		KUNIT_EXPECT_FALSE_MSG(test, passes, "it is declared faulty, but has passed");
	else
		KUNIT_EXPECT_TRUE_MSG(test, passes, "%s failed its self-test: %s", impl->name,
				      fault);
	if (find_in(mixcol_offered, impl->name))
		KUNIT_EXPECT_EQ_MSG(test, !!find_in(mixcol_impls, impl->name), passes,
				    "the library must use %s only if it passes", impl->name);
}

/* The one call that run_with_fault() gets wrong, and the offset of the byte that it changes */
static struct planted_fault {
	int dir, ncols;
	bool in_place;
	int offset;
} planted;

/* Stand in for mixcol_run(), with the planted fault. */
static size_t run_with_fault(const struct mixcol_impl *impl, enum mixcol_dir dir,
			     u8 *dst, const u8 *src, size_t ncols)
{
	bool in_place = dst == src;

	ref_mix(dir, dst, memcpy(src_buf, src, 4 * ncols), ncols);
	if (dir == planted.dir && ncols == planted.ncols && in_place == planted.in_place)
		dst[planted.offset] ^= 1;
	return ncols;
}

/* Stand in for mixcol_run(): give the right bytes, but report that the fallback made them. */
static size_t run_fallback(const struct mixcol_impl *impl, enum mixcol_dir dir,
			   u8 *dst, const u8 *src, size_t ncols)
{
	ref_mix(dir, dst, memcpy(src_buf, src, 4 * ncols), ncols);
	return 0;
}

static void expect_rejection(struct kunit *test, mixcol_run_fn *stand_in, const char *why)
{
	static const struct mixcol_impl vector_code = { .simd = true };
	char fault[MIXCOL_FAULT_TEXT_SIZE];

	KUNIT_ASSERT_FALSE_MSG(test, mixcol_selftest(&vector_code, stand_in, fault),
			       "the self-test has missed this: %s", why);
	KUNIT_EXPECT_STREQ(test, fault, why);
}

/* The self-test tells a wrong result, a stray write and a fallback apart, and locates them. */
static void test_selftest_locates(struct kunit *test)
{
	planted = (struct planted_fault){ MIXCOL_INVERSE, 17, .offset = 7 };
	expect_rejection(test, run_with_fault,
			 "inverse, 68 bytes: column 1, input 3cbb46fd, expected 1d9e1fa0, actual 1d9e1fa1");
	planted.offset = 68;
	expect_rejection(test, run_with_fault,
			 "inverse, 68 bytes: wrote out of bounds, at offset 68");
	planted.offset = -1;
	expect_rejection(test, run_with_fault,
			 "inverse, 68 bytes: wrote out of bounds, at offset -1");
	expect_rejection(test, run_fallback, "forward, 64 bytes: the fallback ran in its place");
}

/* The calls that record_call() has seen, by direction and by whether they were in place */
static struct calls_seen {
	DECLARE_BITMAP(lengths, MAX_COLS);
	DECLARE_BITMAP(alignments, 8);
} seen[2][2];

/* Stand in for mixcol_run(), and note the call. */
static size_t record_call(const struct mixcol_impl *impl, enum mixcol_dir dir,
			  u8 *dst, const u8 *src, size_t ncols)
{
	__set_bit(ncols % MAX_COLS, seen[dir][dst == src].lengths);
	__set_bit((uintptr_t)dst % 8, seen[dir][dst == src].alignments);
	ref_mix(dir, dst, memcpy(src_buf, src, 4 * ncols), ncols);
	return ncols;
}

static void expect_calls(struct kunit *test, int dir, bool in_place)
{
	/* Lengths at which some implementation changes its code path */
	static const int lengths[] = {
		1, 2, 3, 4, 5, 16, 17, 20, 32, 33, 40, 64, 65, 80, 255, 256,
	};
	const struct calls_seen *calls = &seen[dir][in_place];
	const char *where = in_place ? "in place" : "out of place";

	for (int i = 0; i < ARRAY_SIZE(lengths); i++)
		KUNIT_EXPECT_TRUE_MSG(test, test_bit(lengths[i], calls->lengths),
				      "the self-test makes no call of %d columns: %s, %s",
				      lengths[i], dir_names[dir], where);
	/* Where unaligned access is slow, the portable code has a path for each of these. */
	KUNIT_EXPECT_TRUE_MSG(test, test_bit(0, calls->alignments) &&
			      test_bit(4, calls->alignments) &&
			      (in_place || test_bit(1, calls->alignments)),
			      "the self-test lacks an alignment: %s, %s", dir_names[dir], where);
}

/* The self-test makes calls that reach every code path, and judges those in place too. */
static void test_selftest_reach(struct kunit *test)
{
	static const struct mixcol_impl portable_code = {};
	char fault[MIXCOL_FAULT_TEXT_SIZE];

	memset(seen, 0, sizeof(seen));
	KUNIT_ASSERT_TRUE_MSG(test, mixcol_selftest(&portable_code, record_call, fault), "%s",
			      fault);
	for (int dir = MIXCOL_FORWARD; dir <= MIXCOL_INVERSE; dir++) {
		expect_calls(test, dir, false);
		expect_calls(test, dir, true);
	}
	planted = (struct planted_fault){ MIXCOL_FORWARD, 256, .in_place = true, .offset = 1024 };
	expect_rejection(test, run_with_fault,
			 "forward, 1024 bytes: wrote out of bounds, at offset 1024");
}
