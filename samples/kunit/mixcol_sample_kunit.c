// SPDX-License-Identifier: GPL-2.0
/* A KUnit suite in a module that uses mixcol.  Run it with "make kunit MODULE=samples/kunit". */

#include <crypto/mixcol.h>
#include <kunit/test.h>
#include <linux/module.h>
#include <linux/string.h>

static const u8 column[MIXCOL_COLUMN_SIZE] = { 0xdb, 0x13, 0x53, 0x45 };
static const u8 mixed[MIXCOL_COLUMN_SIZE] = { 0x8e, 0x4d, 0xa1, 0xbc };

static void test_forward(struct kunit *test)
{
	u8 result[MIXCOL_COLUMN_SIZE];

	mixcol_forward(result, column, 1);
	KUNIT_EXPECT_EQ(test, memcmp(result, mixed, sizeof(result)), 0);
}

static void test_inverse(struct kunit *test)
{
	u8 result[MIXCOL_COLUMN_SIZE];

	mixcol_inverse(result, mixed, 1);
	KUNIT_EXPECT_EQ(test, memcmp(result, column, sizeof(result)), 0);
}

static struct kunit_case sample_cases[] = {
	KUNIT_CASE(test_forward),
	KUNIT_CASE(test_inverse),
	{}
};

static struct kunit_suite sample_suite = {
	.name = "sample",
	.test_cases = sample_cases,
};

kunit_test_suite(sample_suite);

MODULE_DESCRIPTION("An example KUnit suite for a user of mixcol");
MODULE_LICENSE("GPL");
