// SPDX-License-Identifier: GPL-2.0
/* One number in any notation of its base, or the reason why a word is no number */

#include "reader.h"

#define UNKNOWN_DIGITS	"xXzZuU"

void lex_byte(struct lexer *x, u8 byte, u8 known)
{
	if (x->len == x->byte_room) {
		x->byte_room = 2 * x->len + 64;
		x->bytes = xrealloc(x->bytes, x->byte_room);
		x->known = xrealloc(x->known, x->byte_room);
	}
	x->known[x->len] = known;
	x->bytes[x->len++] = byte;
}

/* Read one character or escape of a Python string, and return its byte or -1. */
static int string_byte(const char **pos)
{
	static const char names[] = "\\'\"abfnrtv", values[] = "\\'\"\a\b\f\n\r\t\v";
	const char *p = *pos;
	int byte = 0;

	if (*p != '\\') {
		++*pos;
		return *p >= ' ' && *p <= '~' ? *p : -1;
	}
	if (p[1] == 'x' && isxdigit((u8)p[2]) && isxdigit((u8)p[3])) {
		*pos += 4;
		return hex_value(p[2]) << 4 | hex_value(p[3]);
	}
	if (is_one_of(p[1], names)) {
		*pos += 2;
		return values[strchr(names, p[1]) - names];
	}
	for (++*pos; *pos < p + 4 && is_one_of(**pos, "01234567"); ++*pos)
		byte = 8 * byte + **pos - '0';
	return *pos > p + 1 && byte < 256 ? byte : -1;
}

/* Read Python's b'...', or any string of \x escapes.  Return what is wrong with it, or NULL. */
static const char *lex_string(struct lexer *x, struct token *t, const char *open)
{
	const char *p = open + 1;

	t->style = STRING;
	t->end = p + strspn(p, HEX_DIGITS " ");
	if (*t->end == *open)
		return "could be hex digits or characters; drop the b, or write each byte as \\xNN";
	while (*p != *open) {
		int byte = open > t->at || starts(p, "\\x") ? string_byte(&p) : -1;

		t->end = p - (p[-1] == '\n');
		if (byte < 0)
			return "breaks off, or has a byte that needs \\xNN";
		lex_byte(x, byte, KNOWN);
	}
	t->end = p + 1;
	return NULL;
}

/* The digits of a number, without its prefix and suffix */
struct digits {
	const char *at, *end;
	size_t count;
	unsigned long size;	/* in bits, where Verilog gives it */
	int base;		/* the base that its prefix names, or 0 */
};

static const char *digits_end(const char *p)
{
	while (is_word(*p) || *p == '?')
		p++;
	return p;
}

static bool has_x_or_z(const char *p, size_t len)
{
	while (len && !is_one_of(p[len - 1], "xXzZ"))
		len--;
	return len;
}

static void strip_prefix(struct token *t, struct digits *d, int base)
{
	const char *p = d->at, *mark = p + strspn(p, DIGITS);
	char second = *p == '\n' ? 0 : tolower((u8)p[1]);
	size_t whole = digits_end(p) - p;
	/* In whole columns, "0x" may be the digit 0 and a simulator's unknown digit. */
	bool unknown = second == 'x' && whole && whole % 8 == 0 &&
		       (whole % 32 == 0 || has_x_or_z(p + 2, whole - 2));

	if (second == 'x' && (*p == '\\' || (*p == '0' && whole > 2 && !unknown))) {
		t->style = *p == '0' ? PREFIXED : ESCAPE;
		*d = (struct digits){ p + 2, .base = 16 };
	} else if (*p == '0' && second == 'b' && base == 2) {
		t->style = PREFIXED;
		d->at += 2;
	} else if (*p == '$' && is_word(p[1])) {
		t->style = DOLLAR;
		*d = (struct digits){ p + 1, .base = 16 };
	} else if (*mark == '\'' && is_one_of(tolower((u8)mark[1]), "hbdo")) {
		t->style = VERILOG;
		second = tolower((u8)mark[1]);
		*d = (struct digits){ mark + 2, .size = strtoul(p, NULL, 10),
			.base = second == 'h' ? 16 : second == 'b' ? 2 : second == 'd' ? 10 : 8 };
	} else if (*mark == '#' && (starts(p, "16#") || starts(p, "2#")) && is_word(mark[1]) &&
		   word_end(mark + 1) == mark + 1 + strspn(mark + 1, HEX_DIGITS "_")) {
		t->style = RADIX;
		*d = (struct digits){ mark + 1, .base = atoi(p) };
	}
}

static void strip_suffix(struct token *t, struct digits *d, int base)
{
	const char *end = digits_end(d->at);

	/* A byte may be written as two groups of four bits. */
	if (base == 2 && t->style == BARE && end - d->at == 4 && *end == ' ' &&
	    word_end(end + 1) == end + 5 && span(d->at, "01 ", 9) == 9)
		end += 5;
	t->end = end + (t->style == RADIX && *end == '#');
	if (base == 10 && starts(end, ".0") && word_end(end + 1) == end + 1 + strspn(end + 1, "0"))
		t->end = word_end(end + 1);
	if (end - d->at > 1 && *end == '{' && end[-1] == '_')
		t->end = --end;		/* LaTeX's base follows. */

	if (end - d->at > 2 && isdigit((u8)*t->at) && starts(end - 2, "u8")) {
		end -= 2 + (end[-3] == '_');
	} else if (base == 16 && t->style == BARE && end - d->at > 1 &&
		   tolower((u8)end[-1]) == 'h') {
		t->style = SUFFIX;
		end--;
		d->at += *d->at == '0' && (end - d->at) % 2 && end - d->at > 1;
	}
	while (t->style == PREFIXED && end > d->at && is_one_of(end[-1], "uUlL"))
		end--;
	d->end = end;
}

/* Count the digits, and test whether each is of this base or stands for an unknown one. */
static bool count_digits(struct token *t, struct digits *d, int base)
{
	bool figures = false, letters = false;

	for (const char *p = d->at; p < d->end; p++) {
		if (*p == ' ' || (*p == '_' && base != 10 && (base == 2 || d->count % 2 == 0)))
			continue;
		d->count++;
		if (isxdigit((u8)*p) && hex_value(*p) < base)
			*(isdigit((u8)*p) ? &figures : &letters) = true;
		else if (is_one_of(*p, UNKNOWN_DIGITS))
			t->unknown = true;
		else if (*p != '?')
			return t->unknown = false;
	}
	/* "cube" and "fuzz" are words. */
	if (t->unknown && letters && !figures && d->count > 2 && d->count < 8)
		return t->unknown = false;
	return d->count;
}

static const char *lex_decimal(struct lexer *x, struct token *t, const struct digits *d)
{
	bool open = starts(d->at, "??") && d->count == 2;

	if (d->count > 3 || atoi(d->at) > 255 || (!open && memchr(d->at, '?', d->count)))
		return "is not a byte, from 0 to 255";
	lex_byte(x, atoi(d->at), t->unknown ? UNKNOWN : open ? LEFT_OUT : KNOWN);
	return NULL;
}

#define SHORT_BY(n)	"has an odd number of hex digits, " #n " short of whole columns"
static const char *const short_by[] = { SHORT_BY(7), SHORT_BY(5), SHORT_BY(3), SHORT_BY(1) };

/* Read hex or binary digits as bytes.  A lone x or z fills the stated width, as in 32'hx. */
static const char *lex_digits(struct lexer *x, struct token *t, const struct digits *d, int base)
{
	size_t each = base == 16 ? 2 : 8, left = d->count, len = (left + each - 1) / each, open = 0;
	bool all = t->unknown && left == 1;
	u8 byte = 0, known = KNOWN;

	if (base == 2 && left == 2 && starts(d->at, "??"))
		each = 2;
	if (all && d->size % 8 == 0 && d->size <= 128)
		while (x->len + 1 < t->first + d->size / 8)
			lex_byte(x, 0, UNKNOWN);
	else if (!x->prose && d->size && d->size != 8 * len)
		return "has too few or too many digits for its bits; write all";
	/* In a log, a number may have lost its leading zeros. */
	if (!x->prose && base == 2 && left % each && !all && (t->style == BARE || len > 1))
		return "is not whole bytes; write all 8 binary digits of each";
	if (!x->prose && base == 16 && t->style == BARE && left == 3 && strspn(d->at, DIGITS) == 3)
		return "is no hex byte; for decimal use --decimal";
	if (!states_base(&x->format) && is_prefixed_binary(t) &&
	    (left == 10 || (left % 2 && !x->prose)))
		return "looks like base 2; use --binary";
	if (!x->prose && base == 16 && left % 2 && left > 1 && t->style != ESCAPE &&
	    !memchr(d->at, '?', d->end - d->at))
		return short_by[left % 8 / 2];
	if (t->style == ESCAPE && left != 2)
		return "must have two hex digits";

	for (const char *p = d->at; left; p++) {
		if (*p == '_' || *p == ' ')
			continue;
		byte = byte * base + hex_value(*p);
		open += *p == '?';
		known = isxdigit((u8)*p) ? known : *p == '?' ? LEFT_OUT : UNKNOWN;
		if (--left % each)
			continue;
		if (open % each)
			return "must have ?? for each whole byte that is not known";
		lex_byte(x, known == KNOWN ? byte : 0, known);
		known = KNOWN;
	}
	return NULL;
}

/* Test for a mistyped number: all hex digits, or one other character and at least one of 0-9. */
static bool is_number_like(const char *p, const char *end)
{
	size_t others = 0, digits = 0;

	for (; p < end; p++) {
		others += !isxdigit((u8)*p) && *p != '_';
		digits += !!isdigit((u8)*p);
	}
	return !others || (others == 1 && digits);
}

/* Find the end of the indices after a name, as in a[0], round[ 1] or in[127:0]. */
static const char *index_end(const char *p)
{
	size_t n;

	while (*p == '[' && (n = strspn(p + 1, " :" DIGITS)) && p[n + 1] == ']')
		p += n + 2;
	return p;
}

/* A short name may look like a number, as in "a = 1", "x: 1" and "x db 13". */
static bool is_name(const struct lexer *x, const struct token *t)
{
	const char *after = t->end + (*t->end == ' ');

	if (!isalpha((u8)*t->at) || width(t) > 4)
		return false;
	if ((*after == '=' && !(x->prose && after[1] == '>')) || index_end(t->end) > t->end)
		return true;
	if (starts(t->end, ": "))
		return t->unknown || width(t) == 1;
	return t->unknown && width(t) == 1 && !x->count &&
	       !(x->format.decimal && x->format.partial) &&
	       !is_one_of(after[strspn(after, " ,;")], UNKNOWN_DIGITS);
}

/* Apply a minus sign to the byte just read.  Return why it cannot have one, or NULL. */
static const char *negate(struct lexer *x, struct token *t)
{
	u8 *byte = &x->bytes[t->first];

	if (!x->format.decimal && (t->style != PREFIXED || x->format.binary))
		return "has a sign; for signed bytes use --decimal";
	if (x->len != t->first + 1 || !*byte || *byte > 128 ||
	    (t->at > x->start && !is_one_of(t->at[-1], " ,;[{(|\"=")))
		return "is not a byte, from -128 to 255";
	*byte = -*byte;
	return NULL;
}

static const char *lex_value(struct lexer *x, struct token *t, bool *numeric)
{
	int base = x->format.decimal ? 10 : x->format.binary ? 2 : 16;
	bool minus = *t->at == '-' && isdigit((u8)t->at[1]);
	struct digits d = { t->at + minus };
	const char *flaw;

	strip_prefix(t, &d, base);
	strip_suffix(t, &d, base);
	if (d.base == 2 && base != 2)
		return "is in base 2; use --binary";
	*numeric = (!d.base || d.base == base) && count_digits(t, &d, base);
	if (!*numeric)
		return NULL;
	flaw = base == 10 ? lex_decimal(x, t, &d) : lex_digits(x, t, &d, base);
	return !flaw && minus ? negate(x, t) : flaw;
}

void lex_number(struct lexer *x, struct token *t)
{
	const char *open = t->at + (*t->at == 'b');
	bool numeric = true;

	if (is_one_of(*open, "'\"") &&
	    (open > t->at ? t->at == x->start || !is_one_of(t->at[-1], "'\"") : open[1] == '\\'))
		t->flaw = lex_string(x, t, open);
	else
		t->flaw = lex_value(x, t, &numeric);
	t->numeric = numeric || t->style == VERILOG || is_number_like(t->at, t->end);
	t->kind = numeric && !t->flaw && !is_name(x, t) ? NUMBER : WORD;
	if (t->kind == WORD) {
		t->numeric &= index_end(t->end) == t->end && !(t->unknown && width(t) == 1);
		t->end = t->end > t->at ? index_end(t->end) : t->end;
		x->len = t->first;
	}
	t->len = x->len - t->first;
	t->widened = (t->len == 4 || t->len == 8) && t->style != STRING && !x->format.binary &&
		     x->bytes[x->len - 1] & 0x80 &&
		     !memcmp(x->bytes + t->first, "\xff\xff\xff\xff\xff\xff\xff", t->len - 1);
	if (t->widened && x->narrow) {
		x->bytes[t->first] = x->bytes[x->len - 1];
		x->len = t->first + 1;
		t->len = 1;
	}
}

/* A lone digit reads the same in every style, printf("%#x") gives a bare 0, and ?? has none. */
static bool has_any_style(const struct token *t)
{
	return *t->at == '?' || (width(t) == 1 && isdigit((u8)*t->at));
}

bool is_written_alike(const struct token *a, const struct token *b)
{
	if (a->style == STRING || b->style == STRING)
		return a->style == b->style;
	return a->len == b->len && (a->style == b->style || has_any_style(a) || has_any_style(b));
}

bool token_value(const struct token *t, int base, u64 *value)
{
	char *end;

	*value = strtoull(t->at, &end, base);
	return isxdigit((u8)*t->at) && (end == t->end || (base == 10 && starts(end, ".0")));
}
