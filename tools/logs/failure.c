// SPDX-License-Identifier: GPL-2.0
/* This file finds the lines in which a run reports its own failure. */

#include "line.h"

bool is_negative(const struct token *t)
{
	return is_made_of(t, "0") || is_among(t, "no none null false zero");
}

static bool is_plural(const struct token *t)
{
	return tolower((u8)t->end[-1]) == 's' || starts(t->end, "(s)");
}

/* These are "errors: 0", "FAIL=0" and "fail:0 skip:0", but not "ERROR: 0 results came". */
static bool is_followed_by_zero(const struct token *t)
{
	const struct token *count = t + 1;

	count += is_among(count, "count cnt total");
	count += is_equals(count);
	return is_negative(count) && !count->commas &&
	       (is_plural(t) || is_equals(count - 1) || count[1].kind == END || count[1].commas ||
		(is_among(count + 1, "skip skipped pass passed total") && count[2].gap & COLON));
}

/* These are "0 errors", "no failure" and "0 tests failed", but not "test 0 failed". */
static bool follows_zero(const struct token *t, const struct token *first)
{
	const struct token *count = t - 1;

	if (t == first || t->gap)
		return false;
	if (count > first && is_among(count, "test tests"))
		count--;
	if (is_among(count, "no without zero"))
		return true;
	if (!is_negative(count))
		return false;
	return is_plural(t) || (is_among(t, "failed failing wrong") &&
				(count == first || count->gap || count[-1].kind != WORD ||
				 is_among(count - 1, "passed and")));
}

/* These are test_error_code, -Werror, error.c, "before the timeout" and "timeout set to 5". */
static bool is_only_named(const struct token *t, const struct token *first)
{
	return starts(t->at, "test_") || starts(t->at, "Werror") ||
	       (is_among(t, "timeout") && is_among(t + 1, "set computed method")) ||
	       (*t->end == '.' && islower((u8)t->end[1])) ||
	       (t > first && (t->at[-1] == '/' || is_among(t - 1, "the")));
}

/* These are "7 of 8 passed" and "PASSED 7/8", but not the progress in "test 7/8 passed". */
static bool is_short_count(const struct token *t, const struct token *first)
{
	const struct token *total = t + 1 + is_among(t + 1, "of");

	if (!is_made_of(t, DIGITS) || !is_made_of(total, DIGITS) || t->gap & OPENING ||
	    (total == t + 1 && *t->end != '/') ||
	    strtoul(t->at, NULL, 10) >= strtoul(total->at, NULL, 10))
		return false;
	if (t > first && !t->gap)
		return is_among(t - 1, "passed");
	return is_among(total + 1 + is_among(total + 1, "tests"), "passed correct ok") ||
	       (t > first && is_among(t - 1, "passed"));
}

/* This is "86% tests passed". */
static bool is_short_share(const struct token *t)
{
	return is_made_of(t, DIGITS) && *t->end == '%' && atoi(t->at) < 100 &&
	       is_among(t + 2 + is_among(t + 2, "tests"), "passed");
}

/* These are "exit status 1" and "exited with code 1". */
static bool is_bad_exit(const struct token *t)
{
	if (!is_among(t, "exit exited"))
		return false;
	for (t++; is_among(t, "with code status") || is_equals(t);)
		t++;
	return is_made_of(t, DIGITS) && !is_negative(t);
}

bool reports_failure(const struct token *tokens)
{
	for (const struct token *t = tokens; t->kind != END; t++) {
		unsigned int sense = sense_of(t);

		if (is_short_count(t, tokens) || is_short_share(t) || is_bad_exit(t) ||
		    starts(t->at, "*E,") || starts(t->at, "*F,"))
			return true;
		if (sense & SAYS_SUCCESS && t > tokens && is_among(t - 1, "not"))
			return true;
		if (sense & SAYS_FAILURE && !is_followed_by_zero(t) && !follows_zero(t, tokens) &&
		    !is_only_named(t, tokens))
			return true;
	}
	return false;
}
