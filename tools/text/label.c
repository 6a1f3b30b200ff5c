// SPDX-License-Identifier: GPL-2.0
/* Words around the data: the lines above it, and a label before it */

#include "reader.h"

/* What could be most of a column has no place in a title or a label. */
#define LABEL_DIGITS	6

static size_t digits_in(const struct token *t)
{
	return width(t) < 2 ? 2 : width(t);
}

/* Prose: it starts with a word, or has more words than numbers. */
static bool is_title(const struct token *t)
{
	size_t words = 0, numbers = 0, run = 0;
	bool starts_with_word = false;

	for (const char *start = t->at; t->kind != END; t++) {
		/* The end of a section's number, as in "C.1", is no byte. */
		if (t->kind == TIME || (width(t) == 1 && t->at > start && t->at[-1] == '.'))
			continue;
		if (t->numeric && t->kind != MARK) {
			numbers++;
			run += digits_in(t);
			if (run >= LABEL_DIGITS)
				return false;
		} else if (t->kind == WORD && word_end(t->at) - t->at >= 3) {
			starts_with_word |= !numbers;
			words++;
			run = 0;
		}
	}
	return starts_with_word || words > numbers;
}

/* As r0,r1,r2,r3 or w x y z: none starts with a digit, and most could not be bytes. */
static bool is_header(const struct token *t)
{
	int names = 0;

	for (; t->kind != END; t++) {
		if (isdigit((u8)*t->at) ? !names || !is_one_of(t->at[-1], "[({") :
		    width(t) > 1 && (t->kind == NUMBER || t->unknown || is_made_of(t, HEX_DIGITS)))
			return false;
		names += t->kind == WORD && !is_made_of(t, HEX_DIGITS);
	}
	return names;
}

/* Names that are numbers too: a0 a1 a2 a3, a b c d or 0 1 2 3, or several such sets */
bool is_counting_header(const struct token *t)
{
	unsigned long last = 0, value;
	int n = 0;

	for (; t->kind != END; t++, n++, last = value) {
		bool letter = isalpha((u8)*t->at), stem = letter && width(t) > 1;
		char *end = (char *)t->end;

		value = letter && !stem ? tolower((u8)*t->at) - 'a' + 10UL :
			strtoul(t->at + stem, &end, 10);
		if (end != t->end || (t->at[stem] == '0' && width(t) > 1U + stem))
			return false;
		if (n && value == last + 1 && (!stem || *t->at == *t[-1].at))
			continue;
		if ((n && (n < 4 || !stem)) || value > (letter && !stem ? 10 : 1))
			return false;
		n = 0;
	}
	return n >= 4;
}

/* A title, a date or a table's header, if it stands above the data */
bool is_heading(const struct lexer *x)
{
	const struct token *t = x->tokens, *data = skip_label(t);
	bool numbers = true;

	for (size_t i = 0; i < x->count; i++)
		numbers &= t[i].kind == NUMBER && !t[i].unknown;
	if (numbers || (data && is_declaration(data)))
		return false;
	if (is_title(t) || (t->kind == TIME && x->count == 1))
		return true;
	return !isdigit((u8)*t->at) && (is_counting_header(t) || is_header(t) ||
					(!t->numeric && is_counting_header(t + 1)));
}

/* As r3,r2,r1,r0: the same name throughout, and a number that falls */
bool counts_down(const char *p)
{
	const char *stem = NULL;
	size_t stem_len = 0;
	bool falls = false;
	long last = -1;

	for (char *end; *(p += strspn(p, " ,;|\"]")) != '\n'; p = end) {
		size_t len = strcspn(p, DIGITS ",;|\n");
		long number;

		if (!isdigit((u8)p[len]) || (stem && (len != stem_len || memcmp(p, stem, len))))
			return false;
		number = strtol(p + len, &end, 10);
		falls |= number < last;
		stem = p;
		stem_len = len;
		last = number;
	}
	return falls;
}

/* "u8 state[16] = {", or anything before VHDL's := */
bool is_declaration(const struct token *data)
{
	return is_equals(data - 1) && (data->gap & OPENING || *data[-1].at == ':');
}

/* The data of "u8 a[16] = {", whose type and name could pass for bytes; else NULL */
static const struct token *skip_type(const struct token *t)
{
	if (!t->numeric || isxdigit((u8)*t->at))
		return NULL;
	while (t->kind != END && (isalpha((u8)*t->at) || *t->at == '*'))
		t++;
	return is_equals(t) && is_declaration(t + 1) ? t + 1 : NULL;
}

/* Up to the last colon or equals sign before the numbers, or else up to the numbers */
const struct token *skip_label(const struct token *t)
{
	const struct token *start = t + (t->kind == TIME), *sign = NULL, *numbers = NULL;
	size_t digits = 0;

	if (skip_type(start))
		return skip_type(start);
	if (start->kind != WORD || !(isalpha((u8)*start->at) || *start->at & 0x80))
		return NULL;
	/* s0 may be a byte with a slip in it, unless a sign follows. */
	if (start->numeric && width(start) > 1 &&
	    (isxdigit((u8)*start->at) || !is_one_of(*skip_spaces(start->end), ":=")))
		return NULL;
	for (t = start + 1; digits < LABEL_DIGITS; t++) {
		bool numeric = t->kind != MARK && (t->numeric || isdigit((u8)*t->at));

		/* Not the colons of "db:13" or of "INFO:root:state" */
		if (is_equals(t - 1) || t->gap & (digits ? LABEL_COLON : COLON))
			sign = t->kind == WORD && !numeric && t->at[-1] == ':' ? NULL : t;
		if (t->kind == END || (t->kind == WORD && !numeric && digits > 3))
			break;
		digits = numeric ? digits + digits_in(t) : t->kind == WORD ? 0 : digits;
		numbers = numbers ?: numeric ? t : NULL;
	}
	if (sign)
		return sign;
	/* In "round 1 db 13 53" the 1 may belong to either. */
	return numbers && width(numbers) > 1 && !start->numeric &&
	       strcspn(numbers[-1].end, " ,;|") < (size_t)(numbers->at - numbers[-1].end) ?
	       numbers : NULL;
}

/* Whether a label is the last one, but for numbers that count on or start again as in the first */
bool label_follows(const char *label, const char *last, const char *first, size_t len,
		   size_t last_len)
{
	const char *p[3] = { label, last, first };
	unsigned long value[3];

	for (;;) {
		for (int i = 0; i < 3; i++)
			p[i] = skip_spaces(p[i]);
		if (p[0] >= label + len || p[1] >= last + last_len)
			return p[0] >= label + len && p[1] >= last + last_len;
		if (!isdigit((u8)*p[0]) || !isdigit((u8)*p[1])) {
			if (*p[0]++ != *p[1]++)
				return false;
			p[2]++;
			continue;
		}
		for (int i = 0; i < 3; i++)
			value[i] = strtoul(p[i], (char **)&p[i], 10);
		if (value[0] - value[1] > 1 && value[0] != value[2])
			return false;
	}
}
