// SPDX-License-Identifier: GPL-2.0
/* Words around the data: the lines above it, and a label before it */

#include <strings.h>

#include "reader.h"

/* Number of digits in a row that make a title or a label count as data */
#define LABEL_DIGITS	6

static size_t digits_in(const struct token *t)
{
	return width(t) < 2 ? 2 : width(t);
}

/* Letters that are typed or scanned for a digit: Latin, Cyrillic and Greek */
static const char *const false_digits[] = {
	"O", "o", "I", "l", "\u0410", "\u0412", "\u0421", "\u0415", "\u041e", "\u0430", "\u0441",
	"\u0435", "\u043e", "\u0391", "\u0392", "\u0395", "\u039f", "\u03bf",
};

static bool is_false_digit(const char *p)
{
	for (size_t i = 0; i < ARRAY_SIZE(false_digits); i++)
		if (starts(p, false_digits[i]))
			return true;
	return false;
}

/* Test for mistyped data: O for 0 in any word, or a few other letters in a long one. */
static bool is_mistyped(const struct token *t)
{
	const char *p = t->at + (*t->at == '$');
	size_t chars = 0, letters = 0, others = 0, figures = 0;

	if (t->kind != WORD || is_made_of(t, HEX_DIGITS) || !strncasecmp(p, "col", 3))
		return false;
	if (starts(p, "0\u00d7"))	/* what a word processor makes of 0x */
		return true;
	if (is_one_of(*p, "0Oo\\") && tolower((u8)p[1]) == 'x')
		p += 2;
	for (; p < t->end; p++) {
		if (*p == '_' || (*p & 0xc0) == 0x80)
			continue;
		chars++;
		figures += isdigit((u8)*p) || *p == 'O';
		letters += !isxdigit((u8)*p);
		others += !isxdigit((u8)*p) && !is_false_digit(p);
	}
	if (chars >= 8)
		return figures || chars >= 16 ? others <= chars / 4 : !others || letters == 1;
	return figures && !others && chars > 1;
}

/* Test for prose, which starts with a word or has more words than numbers. */
static bool is_title(const struct token *t)
{
	size_t words = 0, numbers = 0, run = 0;
	bool starts_with_word = false;

	for (const char *start = t->at; t->kind != END; t++) {
		/* The end of a section's number, as in "C.1", is no byte. */
		if (t->kind == TIME || (width(t) == 1 && t->at > start && t->at[-1] == '.'))
			continue;
		if ((t->numeric && t->kind != MARK) || is_mistyped(t)) {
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

/* Test for names that cannot all be bytes, as in r0,r1,r2,r3 or w x y z. */
static bool is_header(const struct token *t)
{
	int names = 0;

	for (; t->kind != END; t++) {
		if (t->flaw || (t->kind == MARK && is_word(*t->end)) ||
		    (width(t) >= 8 && is_mistyped(t)))
			return false;
		if (isdigit((u8)*t->at) ? !names || !is_one_of(t->at[-1], "[({") :
		    width(t) > 1 && (t->kind == NUMBER || t->unknown || is_made_of(t, HEX_DIGITS)))
			return false;
		names += t->kind == WORD && !is_made_of(t, HEX_DIGITS);
	}
	return names;
}

/* A name in a header: a letter with an index, or one number or letter that is only an index */
struct name {
	int stem;
	long index;
};

static bool read_name(struct name *name, const struct token *t)
{
	bool letter = isalpha((u8)*t->at);
	const char *digits = t->at + letter;
	char *end;

	if (letter && width(t) == 1) {
		*name = (struct name){ 0, tolower((u8)*t->at) - 'a' + 10 };
		return true;
	}
	if (!isdigit((u8)*digits) || (*digits == '0' && t->end > digits + 1) || width(t) > 4)
		return false;
	*name = (struct name){ letter ? *t->at : 0, strtol(digits, &end, 10) };
	return end == t->end;
}

/* Test whether an index is where counting starts: 0, 1 or the letter a. */
static bool is_first_index(const struct name *name, const struct token *t)
{
	return name->index <= 1 || (name->index == 10 && !name->stem && isalpha((u8)*t->at));
}

/* Return how many names from t on count up or down, in the index or the letter, or 0. */
static size_t count_names(const struct token *t)
{
	struct name first, second, next;
	long stem_step, index_step, n = 2;

	if (!read_name(&first, t) || t[1].kind == END || !read_name(&second, t + 1))
		return 0;
	stem_step = second.stem - first.stem;
	index_step = second.index - first.index;
	if (labs(stem_step) + labs(index_step) != 1)
		return 0;
	while (t[n].kind != END && read_name(&next, t + n) &&
	       next.stem == first.stem + n * stem_step &&
	       next.index == first.index + n * index_step) {
		second = next;
		n++;
	}
	return first.stem || is_first_index(&first, t) ||
	       is_first_index(&second, t + n - 1) ? n : 0;
}

/* Test for one or more runs of names such as a0 a1 a2 a3, a3 a2 a1 a0, a b c d or 0 1 2 3. */
bool is_counting_header(const struct token *t)
{
	size_t n;

	while (t->kind != END && (n = count_names(t)) >= 4) {
		if (t[n].kind == END)
			return true;
		if (!isalpha((u8)t[n].at[0]))
			break;
		t += n;
	}
	return false;
}

/* Test whether a line above the data is a title, a date or a table's header. */
bool is_heading(const struct lexer *x)
{
	const struct token *t = x->tokens, *data = skip_label(t);
	bool numbers = true;

	for (size_t i = 0; i < x->count; i++)
		numbers &= (t[i].kind == NUMBER && !t[i].unknown) || is_mistyped(t + i);
	if (numbers || (data && is_declaration(data)))
		return false;
	if (is_title(t) || (t->kind == TIME && x->count == 1))
		return true;
	return !isdigit((u8)*t->at) && (is_counting_header(t) || is_header(t) ||
					(!t->numeric && is_counting_header(t + 1)));
}

/* Test for a name that is repeated with a lower number, as in r3,r2,r1,r0. */
static bool has_falling_index(const char *p)
{
	const char *stem = "";
	size_t stem_len = 0;
	long last = -1;

	while (*(p += strspn(p, " ,;|\"]")) != '\n') {
		size_t len = strcspn(p, DIGITS ",;|\n");
		char *end;
		long number = strtol(p + len, &end, 10);

		if (!isdigit((u8)p[len])) {
			p += len;
			continue;
		}
		if (number < last && is_word(*p) && len && len == stem_len && !memcmp(p, stem, len))
			return true;
		stem = p;
		stem_len = len;
		last = number;
		p = end;
	}
	return false;
}

bool counts_down(const struct lexer *x)
{
	for (const struct token *t = x->tokens; t->kind != END; t++) {
		size_t n = count_names(t);

		if (n >= 4 && strncmp(t->at, t[1].at, width(t)) > 0)
			return true;
		t += n >= 4 ? n - 1 : 0;
	}
	return has_falling_index(x->start);
}

/* Test whether the data follows a declaration: "u8 state[16] = {", or VHDL's :=. */
bool is_declaration(const struct token *data)
{
	return is_equals(data - 1) && (data->gap & OPENING || *data[-1].at == ':');
}

/* Return the data after "u8 a[16] = {", whose type and name could pass for bytes, or NULL. */
static const struct token *skip_type(const struct token *t)
{
	if (!t->numeric || isxdigit((u8)*t->at))
		return NULL;
	while (t->kind != END && (isalpha((u8)*t->at) || *t->at == '*'))
		t++;
	return is_equals(t) && is_declaration(t + 1) ? t + 1 : NULL;
}

/* A label ends at the last colon or equals sign before the numbers, or else at the numbers. */
const struct token *skip_label(const struct token *t)
{
	const struct token *start = t + (t->kind == TIME), *sign = NULL, *numbers = NULL;
	size_t digits = 0;

	if (skip_type(start))
		return skip_type(start);
	if (start->kind != WORD || !(isalpha((u8)*start->at) || *start->at & 0x80))
		return NULL;
	/* s0 may be a mistyped byte, unless a colon or an equals sign follows. */
	if (start->numeric && width(start) > 1 &&
	    (isxdigit((u8)*start->at) || !is_one_of(*skip_spaces(start->end), ":=")))
		return NULL;
	for (t = start + 1; digits < LABEL_DIGITS; t++) {
		bool numeric = t->kind != MARK && (t->numeric || isdigit((u8)*t->at) ||
						   (width(t) >= 8 && is_mistyped(t)));

		/* The colons of "db:13" and of "INFO:root:state" end no label. */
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
	return numbers && width(numbers) > 1 && !start->numeric && !is_mistyped(start) &&
	       strcspn(numbers[-1].end, " ,;|") < (size_t)(numbers->at - numbers[-1].end) ?
	       numbers : NULL;
}

/* Test whether a label repeats the last, except for numbers that count on or start again. */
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
