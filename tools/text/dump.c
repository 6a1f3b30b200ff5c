// SPDX-License-Identifier: GPL-2.0
/* Dumps, whose offsets prove the reading: xxd, hexdump -C, od, gdb and print_hex_dump() */

#include "reader.h"

#define MAX_ROW		256	/* bytes in a line, as for xxd */
#define OUT_OF_STEP	"this offset does not follow from the line before; " ONLY_BYTES
#define SINGLE_BYTES	"dump single bytes, as 'od -tx1' does"

struct row {
	const char *prefix, *offset, *offset_end;
	const char *trouble;	/* why its bytes cannot be trusted */
	bool colon, characters;
	size_t len;
	u8 bytes[MAX_ROW];
};

/* First on the line or, if long and with a colon, after a log's time and prefix */
static const char *find_offset(struct row *r, const char *line)
{
	const char *p = skip_time(line);

	for (r->prefix = p; *p != '\n'; p = is_word(*p) ? word_end(p) : p + 1) {
		const char *digits = p + 2 * starts(p, "0x");
		const char *end = digits + strspn(digits, HEX_DIGITS);
		const char *after = end;

		if (p == r->prefix && starts(after, " <") && after[strcspn(after, ">\n")] == '>')
			after = strchr(after, '>') + 1;		/* gdb's symbol */
		r->colon = *after == ':';
		if (end - digits > 16 || !is_one_of(after[r->colon], "\n ") ||
		    (p == r->prefix ? end == digits : end - digits < 8 || !r->colon))
			continue;
		r->offset = p;
		r->offset_end = end;
		return after + r->colon;
	}
	return NULL;
}

/* Whether the rest of the line shows the bytes, each group of them perhaps reversed */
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

/* Append one group, and return its end; or NULL.  All of a line have one width. */
static const char *read_group(struct row *r, const char *p, size_t *width, bool decimal)
{
	const char *digits = p + 2 * starts(p, "0x");
	size_t n = strspn(digits, HEX_DIGITS);
	long value;
	char *end;

	if (decimal && r->len < MAX_ROW && isdigit((u8)p[*p == '-'])) {
		value = strtol(p, &end, 10);
		if (value < -128 || value > 255 || !is_one_of(*end, "\n "))
			return NULL;
		*width = 1;
		r->bytes[r->len++] = value;
		return end;
	}
	if (decimal || !n || n & (n - 1) || n < 2 || n > 32 || (*width && n != 2 * *width) ||
	    r->len + n / 2 > MAX_ROW || !is_one_of(digits[n], " -\n"))
		return NULL;
	*width = n / 2;
	for (size_t i = 0; i < n; i += 2)
		r->bytes[r->len++] = hex_value(digits[i]) << 4 | hex_value(digits[i + 1]);
	return digits + n + (digits[n] == '-');
}

static bool read_row(struct row *r, const char *line, bool decimal)
{
	const char *end, *p;
	bool as_is = false, reversed = false;
	size_t width = 0;

	r->len = 0;
	r->trouble = NULL;
	r->characters = false;
	p = find_offset(r, line);
	if (!p)
		return false;
	for (p = skip_spaces(p); *p != '\n' && !as_is && !reversed; p = skip_spaces(end)) {
		end = read_group(r, p, &width, decimal);
		if (!end) {
			r->trouble = "this is neither more bytes of the dump nor their characters";
			return r->len;
		}
		if (starts(end, "  ") || starts(end, " |")) {
			as_is = shows(r, skip_spaces(end), 0);
			reversed = shows(r, skip_spaces(end), width - 1);
		}
	}
	r->characters = as_is || reversed;

	/* Pairs after a colon are xxd's; other words are in the order of some CPU. */
	if (reversed && !as_is)
		r->trouble = "these are little-endian words; " SINGLE_BYTES;
	else if (width > 1 && as_is == reversed &&
		 !(width == 2 && r->colon && !starts(r->offset, "0x")))
		r->trouble = "words after an offset may be in either byte order; " SINGLE_BYTES;
	return true;
}

static bool get_offset(const struct row *r, int base, u64 *value)
{
	char *end;

	*value = strtoull(r->offset, &end, base);
	return end == r->offset_end;
}

static void emit_row(struct draft *d, const struct row *r)
{
	char digits[9];

	for (size_t i = 0; i < r->len; i++)
		emitf(d, "%s ", format_byte(digits, r->bytes[i], d->format));
	emitf(d, "\n");
}

/* A prompt, a fence or a comment, as may stand around a dump */
static bool is_aside(const char *p)
{
	p = skip_spaces(p);
	return *p == '\n' || starts(p, "$ ") || starts(p, "# ") || starts(p, "(gdb)") ||
	       starts(p, "```");
}

static bool same_prefix(const struct row *a, const struct row *b)
{
	return a->offset - a->prefix == b->offset - b->prefix &&
	       !memcmp(a->prefix, b->prefix, a->offset - a->prefix);
}

/* Stars may stand for any amount, so the bytes that they add count towards the limit. */
static enum verdict read_rows(struct draft *d, int base)
{
	const char *troubled = NULL, *trouble = NULL;
	struct row r, last = {};
	bool star = false, proven = false, wide;
	size_t rows = 0;
	u64 at, next = 0;

	d->len = 0;
	for (const char *p = d->in; *p; p = next_line(p)) {
		if (last.len && !star && *p == '*' && *skip_spaces(p + 1) == '\n') {
			star = true;
			continue;
		}
		if (is_aside(p) || !read_row(&r, p, d->format->decimal)) {
			if (!is_aside(p) && (rows || !is_title(p)))
				return NOT_MINE;
			emitf(d, "\n");
			continue;
		}
		if (!get_offset(&r, base, &at) || (rows && (!last.len || !same_prefix(&r, &last))))
			return NOT_MINE;
		if (star && at > next && (at - next) % last.len == 0) {
			if (at - next > TEXT_LIMIT / 4 || d->len + 4 * (at - next) > TEXT_LIMIT)
				return refuse_form(d, p,
						   "with its repeats this dump passes the limit of %d MiB; use --raw",
						   TEXT_LIMIT_MIB);
			for (; next < at; next += last.len)
				emit_row(d, &last);
			star = false;
		}
		if (rows++ && (star || at != next))
			return last.colon && last.offset_end - last.offset >= 8 && base == 16 ?
			       refuse_form(d, r.offset, OUT_OF_STEP) : NOT_MINE;
		if (r.trouble && !trouble) {
			trouble = r.trouble;
			troubled = r.offset;
		}
		/* a0:, a1:, a2: before single bytes are names. */
		wide = r.offset_end - r.offset >= 4;
		proven |= (rows > 1 && (wide || last.len >= 4)) || r.characters ||
			(r.colon && wide);
		emit_row(d, &r);
		next = at + r.len;
		last = r;
	}
	if (!proven)
		return NOT_MINE;
	if (star)
		return refuse_form(d, last.offset,
				   "a * follows this offset, but no offset says where the repeats end");
	return trouble ? refuse_form(d, troubled, "%s", trouble) : REWRITTEN;
}

/* od, whose offsets have seven digits, counts in octal unless told otherwise. */
enum verdict read_dump(struct draft *d)
{
	const char *p = d->in;
	enum verdict verdict = NOT_MINE;

	while (*p && (is_aside(p) || is_title(p)))
		p = next_line(p);
	if (strspn(p, DIGITS) == 7)
		verdict = read_rows(d, 8);
	if (verdict == NOT_MINE)
		verdict = read_rows(d, 16);
	return verdict == NOT_MINE ? read_rows(d, 10) : verdict;
}
