// SPDX-License-Identifier: GPL-2.0
/* Which tokens of a log are numbers, and which are names that make up a label */

#include "line.h"

/* Return the end of a real number such as 1.0245000E+07, or of TAP's 1..3, or else NULL. */
static const char *dotted_end(const struct token *t)
{
	char *end;

	if (starts(t->at, "1..") && isdigit((u8)t->at[3]))
		return word_end(t->at + 3);
	if (!isdigit((u8)t->end[1]))
		return NULL;
	strtod(t->at, &end);
	return isxdigit((u8)*end) || (*end == '.' && isxdigit((u8)end[1])) ? NULL : end;
}

/* Make one word of such a number, whose parts would pass for hex. */
static void join_dotted(struct lexer *x, struct token *t)
{
	struct token *last = t;
	const char *end;

	if (*t->end != '.' || !is_made_of(t, DIGITS) || (t->at > x->start && t->at[-1] == '.'))
		return;
	end = dotted_end(t);
	if (!end)
		return;
	while (last[1].at < end)
		last++;
	*t = (struct token){ t->at, last->end, .gap = t->gap, .commas = t->commas, .kind = WORD };
	memmove(t + 1, last + 1, (x->tokens + x->count - last) * sizeof(*t));
	x->count -= last - t;
}

static bool begins_row(const char *p)
{
	return tolower((u8)*p) == 'r' && !strncasecmp(p, "row", 3) && is_one_of(p[3], " [0123");
}

/*
 * Test for a symbol such as an arrow or a tick, whose UTF-8 begins with 0xe2 or 0xf0, or for
 * "Row 0", which only numbers the lines of a grid.
 */
static bool is_decoration(const struct lexer *x, const struct token *t)
{
	return is_one_of(*t->at, "\xe2\xf0") || begins_row(t->at) ||
	       (t > x->tokens && width(t) == 1 && width(t - 1) == 3 && begins_row(t[-1].at));
}

void tidy_tokens(struct lexer *x)
{
	for (struct token *t = x->tokens; t->kind != END; t++) {
		join_dotted(x, t);
		if (is_decoration(x, t))
			t->kind = MARK;
	}
}

/* A word may be made of hex digits, as "add" is, and a long number may have a typo in it. */
bool is_number(const struct token *t)
{
	if (t->kind != NUMBER)
		return t->kind == WORD && t->numeric && (width(t) > 6 || t->style != BARE);
	if (!isalpha((u8)*t->at) || width(t) > 6)
		return true;
	if (width(t) <= 4 && starts(t->end, ": "))
		return false;
	return width(t) <= 2 || !is_made_of(t, "abcdefABCDEF") || t[1].kind == END ||
	       (t[1].kind == NUMBER && width(t + 1) == width(t));
}

/* Seven hex digits may be a column that lost a zero, but seven decimal ones are likelier a time. */
bool is_wide(const struct token *t)
{
	if (t->kind == NUMBER ? t->len < 4 : width(t) <= 6 || !is_number(t))
		return false;
	return width(t) % 8 == 0 || width(t) >= 24 || !is_made_of(t, DIGITS);
}

/* A token such as 15ns or -1 is neither a name nor a number, and counts as a damaged value. */
bool is_name(const struct token *t)
{
	return (t->kind == WORD || t->kind == NUMBER) && !isdigit((u8)*t->at) && *t->at != '-' &&
	       !is_number(t);
}

/* Tell whether four bytes follow, evenly spaced. */
bool begins_bytes(const struct token *t)
{
	for (int i = 0; i < 4; i++)
		if (t[i].kind != NUMBER || (t[i].len > 2 && !t[i].widened) ||
		    (i && (t[i].gap & LABEL_COLON || t[i].gap != t[1].gap)))
			return false;
	return true;
}

/* Digits number the rounds or the parts of a value, so they tell no labels apart. */
static u64 hash_word(const struct token *t)
{
	u64 hash = 1;

	for (const char *p = t->at; p < t->end; p++)
		if (isalpha((u8)*p) || *p & 0x80)
			hash = (hash ^ (u8)*p) * 0x100000001b3;
	return hash;
}

void add_word(struct label *l, const struct token *t)
{
	size_t len = min_t(size_t, width(t), sizeof(l->text) / 2 - 1);
	char *space;

	l->word = hash_word(t);
	l->id = 31 * l->id + l->word;
	while ((space = strchr(l->text, ' ')) &&
	       (strchr(space + 1, ' ') || strlen(l->text) + len + 2 > sizeof(l->text)))
		memmove(l->text, space + 1, strlen(space));
	if (*l->text)
		strcat(l->text, " ");
	l->last = strlen(l->text);
	strncat(l->text, t->at, len);
}
