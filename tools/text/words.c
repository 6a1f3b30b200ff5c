// SPDX-License-Identifier: GPL-2.0
/* Telling words from numbers */

#include "reader.h"

const char *word_end(const char *p)
{
	while (is_word(*p))
		p++;
	return p;
}

/* All hex digits, or a digit and at most one slip of the finger */
bool is_number_like(const char *p, const char *end)
{
	size_t others = 0, digits = 0;

	for (; p < end; p++) {
		others += !isxdigit((u8)*p) && *p != '_';
		digits += !!isdigit((u8)*p);
	}
	return !others || (others == 1 && digits);
}

bool starts_with_date(const char *p)
{
	return strspn(p, DIGITS "-") == 10 && p[4] == '-' && p[7] == '-';
}

/* Prose, with nothing in it that could be most of a column */
bool is_title(const char *p)
{
	size_t words = 0, numbers = 0, run = 0;
	bool starts_with_word = false;

	while (*p != '\n') {
		const char *end = word_end(p);

		if (end == p) {
			/* The end of a section's number, as in "C.1", is no byte. */
			end += p[0] == '.' && word_end(p + 1) == p + 2 ? 2 : 1;
		} else if (starts_with_date(p)) {
			end = p + 10;
		} else if (is_number_like(p, end)) {
			numbers++;
			run += end - p < 2 ? 2 : end - p;
			if (run >= 6)
				return false;
		} else if (end - p >= 3) {
			starts_with_word |= !numbers;
			words++;
			run = 0;
		}
		p = end;
	}
	return starts_with_word || words > numbers;
}

/* Names that are hex too: a0 a1 a2 a3, s0 s1 s2 s3, a b c d, or 0 1 2 3 */
bool is_counting_header(const char *p)
{
	const char *last = NULL, *end;
	int count = 0;

	for (; *p != '\n'; p = end) {
		end = word_end(p);
		if (end == p) {
			end++;
			continue;
		}
		if (end - p > 2 || (end - p == 2 && !(isalpha((u8)p[0]) && isdigit((u8)p[1]))))
			return false;
		if (last ? memcmp(p, last, end - p - 1) || end[-1] != last[end - p - 1] + 1 :
			   !is_one_of(end[-1], "01aA"))
			return false;
		last = p;
		count++;
	}
	return count >= 4;
}

/* A log's "[  12.345678]" or "2026-12-21 10:00:01" differs from line to line. */
const char *skip_time(const char *p)
{
	size_t n = *p == '[' ? strspn(p + 1, " ." DIGITS) + 1 : 0;

	if (starts_with_date(p) && is_one_of(p[10], " T") && strspn(p + 11, DIGITS ":") == 8)
		return skip_spaces(p + 11 + strspn(p + 11, DIGITS ":.,+Z"));
	return skip_spaces(n && p[n] == ']' && memchr(p, '.', n) ? p + n + 1 : p);
}
