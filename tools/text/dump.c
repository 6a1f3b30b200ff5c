// SPDX-License-Identifier: GPL-2.0
/*
 * The dumps of xxd, hexdump -C, od, gdb and print_hex_dump()
 *
 * A text counts as a dump only if its offsets agree with the bytes between them.
 */

#include "reader.h"

#define MAX_ROW		256	/* bytes in a line, as for xxd */
#define OUT_OF_STEP	"this offset does not follow from the line before; " ONLY_BYTES
#define TOO_LONG	"with its repeats this dump passes the limit on text; use --raw"
#define SINGLE_BYTES	"dump single bytes, as 'od -tx1' does"

struct row {
	const char *prefix;
	struct token offset;
	const char *trouble;	/* why its bytes cannot be trusted */
	bool colon, characters;
	size_t len;
	u8 bytes[MAX_ROW];
};

/* An offset starts the line or, if it is long and has a colon, may follow a prefix. */
static const struct token *find_offset(struct row *r, const struct token *t)
{
	t += t->kind == TIME;
	for (r->prefix = t->at; t->kind != END; t++) {
		size_t digits = width(t) - 2 * starts(t->at, "0x");
		const char *after = t->end;
		bool first = t->at == r->prefix && !t->gap;
		u64 value;

		if (first && starts(after, " <") && after[strcspn(after, ">\n")] == '>')
			after = strchr(after, '>') + 1;		/* gdb's symbol */
		r->colon = *after == ':';
		if (!token_value(t, 16, &value) || digits > 16 ||
		    !is_one_of(after[r->colon], "\n ") || (!first && (digits < 8 || !r->colon)))
			continue;
		for (r->offset = *t; t->kind != END && t->at < after;)
			t++;
		return t;
	}
	return NULL;
}

/* Test whether p shows the bytes as characters.  A flip of n - 1 reverses groups of n bytes. */
static bool shows(const struct row *r, const char *p, size_t flip)
{
	bool bars = is_one_of(*p, "|>");
	size_t i = 0;

	for (int tries = 1 + bars; tries--; bars = false, i = 0) {
		const char *q = p + bars;

		while (!bars && i < r->len && r->bytes[i ^ flip] == ' ')
			i++;
		for (; i < r->len; i++, q += *q != '\n') {
			u8 byte = r->bytes[i ^ flip];

			if ((*q == '\n' ? ' ' : *q) != (byte >= ' ' && byte <= '~' ? byte : '.'))
				break;
		}
		if (i == r->len && (!bars || is_one_of(*q, "|<")) && *skip_spaces(q + bars) == '\n')
			return true;
	}
	return false;
}

/* All groups of a line have one width, with all their digits, and only spaces between. */
static bool is_group(const struct lexer *x, const struct token *t, size_t each)
{
	return t->kind == NUMBER && !(t->len & (t->len - 1)) && t->len <= 16 &&
	       (!each || t->len == each) &&
	       is_one_of(t->at[-1], " -") && is_one_of(*t->end, " -\n") &&
	       x->known[t->first] == KNOWN && !t->unknown &&
	       (x->format.decimal || width(t) == 2 * t->len + 2 * (t->style == PREFIXED));
}

static bool read_row(struct row *r, const struct lexer *x)
{
	const struct token *t = find_offset(r, x->tokens);
	bool as_is = false, reversed = false;
	size_t each = 0;

	r->len = 0;
	r->trouble = NULL;
	r->characters = false;
	if (!t)
		return false;
	for (; t->kind != END && !as_is && !reversed; t++) {
		if (!is_group(x, t, each) || r->len + t->len > MAX_ROW) {
			r->trouble = "this is neither more bytes of the dump nor their characters";
			return r->len;
		}
		each = t->len;
		memcpy(r->bytes + r->len, x->bytes + t->first, each);
		r->len += each;
		if (starts(t->end, "  ") || starts(t->end, " |")) {
			as_is = shows(r, skip_spaces(t->end), 0);
			reversed = shows(r, skip_spaces(t->end), each - 1);
		}
	}
	r->characters = as_is || reversed;

	/* xxd prints pairs in order after a colon.  Other words depend on the CPU. */
	if (reversed && !as_is)
		r->trouble = "these are little-endian words; " SINGLE_BYTES;
	else if (each > 1 && as_is == reversed &&
		 !(each == 2 && r->colon && !starts(r->offset.at, "0x")))
		r->trouble = "words after an offset may be in either byte order; " SINGLE_BYTES;
	return true;
}

/* A prompt or a Markdown fence may stand before or after a dump. */
static bool is_aside(const struct lexer *x)
{
	const char *p = skip_spaces(x->start);

	return !x->count || starts(p, "$ ") || starts(p, "(gdb)") || starts(p, "```");
}

static bool same_prefix(const struct row *a, const struct row *b)
{
	return a->offset.at - a->prefix == b->offset.at - b->prefix &&
	       !memcmp(a->prefix, b->prefix, a->offset.at - a->prefix);
}

/* od pads an octal offset to seven digits, and no further. */
static bool is_from_od(const struct token *offset)
{
	return width(offset) == 7 ||
	       (width(offset) > 7 && *offset->at != '0' && *offset->end != ':');
}

struct dump {
	struct text *text;
	const struct format *format;
	struct layout layout;
	bool sound;
};

static void add_row(struct dump *d, const struct row *r, size_t number)
{
	struct line line = { r->offset.at, number, r->len, r->len };
	u8 known[MAX_ROW];

	if (!r->len || !d->sound)
		return;
	text_append(d->text, r->bytes, memset(known, KNOWN, r->len), r->len);
	d->sound = add_line(d->text, &d->layout, &line, d->format);
}

static enum verdict refused(struct dump *d, const struct row *r, const char *why)
{
	refuse(d->text, d->layout.all, r->offset.at, "%s", why);
	return REFUSED;
}

/* A * may stand for any number of lines, so the bytes that it adds count towards the limit. */
enum verdict read_dump(struct text *text, struct lexer *x, int base, size_t first_width)
{
	struct format format = x->format;
	struct dump d = { text, &format, { x->text }, true };
	struct row r, last = {}, troubled = {};
	bool star = false, proven = false, wide;
	size_t rows = 0;
	u64 at, next = 0;

	x->latex = false;
	x->format.binary = false;
	while (lex_line(x)) {
		if (last.len && !star && *x->start == '*' && x->count == 1) {
			star = true;
			continue;
		}
		if (is_aside(x))
			continue;
		if (!read_row(&r, x)) {
			if (rows || !is_heading(x))
				return NOT_MINE;
			continue;
		}
		if (!token_value(&r.offset, base, &at) || (base == 8 && !is_from_od(&r.offset)) ||
		    (!rows && first_width && width(&r.offset) != first_width) ||
		    (rows && (!last.len || !same_prefix(&r, &last))))
			return NOT_MINE;
		if (star && at > next && (at - next) % last.len == 0) {
			if (at - next > TEXT_LIMIT / 4 || text->len + at - next > TEXT_LIMIT / 4)
				d.sound = d.sound && refuse(text, x->text, r.offset.at, TOO_LONG);
			for (; next < at && d.sound; next += last.len)
				add_row(&d, &last, x->number);
			next = at;
			star = false;
		}
		if (rows++ && (star || at != next))
			return last.colon && width(&last.offset) >= 8 && base == 16 ?
			       refused(&d, &r, OUT_OF_STEP) : NOT_MINE;
		if (r.trouble && !troubled.trouble)
			troubled = r;
		/* Short offsets before single bytes, as in "a0:" and "a1:", could be names. */
		wide = width(&r.offset) >= 4;
		proven |= (rows > 1 && (wide || last.len >= 4)) || r.characters ||
			(r.colon && wide);
		add_row(&d, &r, x->number);
		next = at + r.len;
		last = r;
	}
	if (!proven)
		return NOT_MINE;
	if (star)
		return refused(&d, &last,
			       "a * follows this offset, but no offset says where the repeats end");
	if (troubled.trouble)
		return refused(&d, &troubled, troubled.trouble);
	return d.sound && end_layout(text, &d.layout, &format) ? READ : REFUSED;
}
