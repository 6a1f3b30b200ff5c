// SPDX-License-Identifier: GPL-2.0
/* Detection of lines in which a run reports its own failure */

#include "line.h"

/* Each name must match a whole part of a word, as "ok" in isOk.  With *, it matches anywhere. */
static const char *const success_names[] = {
	"ok", "pass", "passed", "match", "matches", "matched", "success", "true", NULL
};

static const char *const failure_names[] = {
	"err", "timed", "killed", "wrong", "terminated", "expired", "dumped", "bug", "oops",
	"fault", "differ", "*error", "*fail", "*fatal", "*mismatch", "*timeout", "*abort",
	"*incorrect", "*panic", "*traceback", "*exception", "*segmentation", "*violat", "*crash",
	NULL
};

static bool starts_part(const char *word, size_t i)
{
	return !i || !isalpha((u8)word[i]) || !isalpha((u8)word[i - 1]) ||
	       (isupper((u8)word[i]) && islower((u8)word[i - 1]));
}

static bool has_name(const char *word, const char *const *names)
{
	for (; *names; names++) {
		const char *name = *names + (**names == '*');
		size_t n = strlen(name);

		for (size_t i = 0; word[i]; i++)
			if (!strncasecmp(word + i, name, n) &&
			    (name > *names || (starts_part(word, i) && starts_part(word, i + n))))
				return true;
	}
	return false;
}

/* A log repeats its few words on every line, so the last answers are kept. */
enum outcome outcome_of(const struct token *t)
{
	static struct { char word[48]; enum outcome outcome; } seen[1021], *slot;
	size_t len = min_t(size_t, width(t), sizeof(slot->word) - 1);
	u32 hash = 0;

	if (t->kind != WORD || !is_name(t))
		return NO_OUTCOME;
	for (size_t i = 0; i < len; i++)
		hash = 31 * hash + t->at[i];
	slot = &seen[hash % ARRAY_SIZE(seen)];
	if (slot->word[len] || memcmp(slot->word, t->at, len)) {
		memcpy(memset(slot->word, 0, sizeof(slot->word)), t->at, len);
		slot->outcome = has_name(slot->word, failure_names) ? FAILURE :
				has_name(slot->word, success_names) ? SUCCESS : NO_OUTCOME;
	}
	return slot->outcome;
}

/* Tell whether the token is one of these words, which have spaces between them. */
static bool is_among(const struct token *t, const char *words)
{
	for (size_t n; *words; words += n + !!words[n]) {
		n = strcspn(words, " ");
		if (n == width(t) && !strncasecmp(words, t->at, n))
			return true;
	}
	return false;
}

bool is_negative(const struct token *t)
{
	return is_made_of(t, "0") || is_among(t, "no none null false zero");
}

static bool is_plural(const struct token *t)
{
	return tolower((u8)t->end[-1]) == 's' || starts(t->end, "(s)");
}

/* Match "errors: 0", "FAIL=0" and "fail:0 skip:0", but not "ERROR: 0 results came". */
static bool is_followed_by_zero(const struct token *t)
{
	const struct token *count = t + 1;

	count += is_among(count, "count cnt total");
	count += is_equals(count);
	return is_negative(count) && !count->commas &&
	       (is_plural(t) || is_equals(count - 1) || count[1].kind == END || count[1].commas ||
		(is_among(count + 1, "skip skipped pass passed total") && count[2].gap & COLON));
}

/* Match "0 errors", "no failure" and "0 tests failed", but not "test 0 failed". */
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

/* Match test_error_code, -Werror, error.c, "before the timeout" and "timeout set to 5". */
static bool is_only_named(const struct token *t, const struct token *first)
{
	return starts(t->at, "test_") || starts(t->at, "Werror") ||
	       (is_among(t, "timeout") && is_among(t + 1, "set computed method")) ||
	       (*t->end == '.' && islower((u8)t->end[1])) ||
	       (t > first && (t->at[-1] == '/' || is_among(t - 1, "the")));
}

/* Match "7 of 8 passed" and "PASSED 7/8", but not the progress in "test 7/8 passed". */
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

/* Match "86% tests passed". */
static bool is_short_share(const struct token *t)
{
	return is_made_of(t, DIGITS) && *t->end == '%' && atoi(t->at) < 100 &&
	       is_among(t + 2 + is_among(t + 2, "tests"), "passed");
}

/* Match "exit status 1" and "exited with code 1". */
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
		enum outcome outcome = outcome_of(t);

		if (is_short_count(t, tokens) || is_short_share(t) || is_bad_exit(t) ||
		    starts(t->at, "*E,") || starts(t->at, "*F,"))
			return true;
		if (outcome == SUCCESS && t > tokens && is_among(t - 1, "not"))
			return true;
		if (outcome == FAILURE && !is_followed_by_zero(t) && !follows_zero(t, tokens) &&
		    !is_only_named(t, tokens))
			return true;
	}
	return false;
}
