// SPDX-License-Identifier: GPL-2.0
/*
 * The bytes of one line.  Offsets, labels and character columns are often made
 * of hex digits too; they give themselves away by being written differently
 * from their neighbours.  So all numbers of a line must be written alike.
 */

#include <ctype.h>

#include "text.h"
#include "util.h"

/* Separators that may mean something; bit i of a gap's marks stands for MARKS[i]. */
#define MARKS		":-./|{}[]()<>"
#define COLON		1
#define NEUTRAL		" ,;\"'`"
#define ONLY_BYTES	"give the bytes alone, as 'xxd -p' prints them"

enum style { BARE, C_HEX, ESCAPE, DOLLAR, VERILOG, SUFFIX };

struct number {
	const char *start, *end;
	enum style style;
	size_t digits, len;
};

static bool is_one_of(char c, const char *set)
{
	return c && strchr(set, c);
}

static bool is_word(char c)
{
	return isalnum((u8)c) || c == '_' || c & 0x80;
}

static const char *word_end(const char *p)
{
	while (is_word(*p))
		p++;
	return p;
}

static const char *quote_span(const char *start, const char *end)
{
	return quote(start, end - start, 24);
}

static bool not_data(const struct line *line, const char *at)
{
	const char *end = at + 1 + strcspn(at + 1, " ,\n");
	u32 c;
	int n;

	for (const char *p = at; p < end; p += n) {
		n = utf8_char((const u8 *)p, end - p, &c);
		if (!n)
			return refuse(line, at, "%s is not text; for binary use --raw",
				      quote_span(at, end));
	}
	return refuse(line, at, "%s is not a %s number; give only bytes, and # before a comment",
		      quote_span(at, end), line->decimal ? "decimal" : "hex");
}

static bool too_few_digits(const struct line *line, const struct number *num, const char *end)
{
	return refuse(line, num->start, "%s has %zu hex digits, %zu short of whole columns",
		      quote_span(num->start, end), num->digits, -num->digits % 8);
}

static void put_byte(struct line *line, u8 byte)
{
	line->text->bytes[line->text->len++] = byte;
	line->len++;
}

static bool scan_decimal(struct line *line, struct number *num)
{
	const char *p = num->start;

	num->end = word_end(p);
	num->digits = strspn(p, "0123456789");
	num->len = 1;
	if (!num->digits || p + num->digits != num->end)
		return not_data(line, p);
	if (num->digits > 3 || atoi(p) > 255)
		return refuse(line, p, "%s is not a byte, from 0 to 255", quote_span(p, num->end));
	put_byte(line, atoi(p));
	return true;
}

/* Set the style, and return where the digits start.  *bits gets a Verilog size. */
static const char *skip_prefix(struct number *num, size_t *bits)
{
	const char *p = num->start, *tick = p + strspn(p, "0123456789");

	if (is_one_of(p[0], "0\\") && tolower((u8)p[1]) == 'x') {
		num->style = p[0] == '0' ? C_HEX : ESCAPE;
		return p + 2;
	}
	if (p[0] == '$') {
		num->style = DOLLAR;
		return p + 1;
	}
	if (tick[0] == '\'' && tolower((u8)tick[1]) == 'h') {
		num->style = VERILOG;
		*bits = strtoul(p, NULL, 10);
		return tick + 2;
	}
	return p;
}

static bool scan_hex(struct line *line, struct number *num)
{
	size_t bits = 0, left;
	const char *digits = skip_prefix(num, &bits), *end = word_end(digits);
	u8 byte = 0;

	num->end = end;
	/* Verilog in another base: its size would pass for a byte. */
	if (end[0] == '\'' && is_word(end[1]))
		return not_data(line, num->start);
	if (num->style == BARE && end > digits && tolower((u8)end[-1]) == 'h') {
		num->style = SUFFIX;
		end--;
		digits += *digits == '0' && (end - digits) % 2 && end - digits > 1;
	}
	/* C's integer suffixes */
	while (num->style == C_HEX && end > digits && is_one_of(end[-1], "uUlL"))
		end--;
	for (const char *p = digits; p < end; p++) {
		if (isxdigit((u8)*p))
			num->digits++;
		else if (*p != '_' || num->digits % 2)
			return not_data(line, num->start);
	}
	if (!num->digits || (num->style == ESCAPE && num->digits != 2))
		return not_data(line, num->start);

	num->len = (num->digits + 1) / 2;
	if (num->style == BARE && num->digits == 3 && strspn(digits, "0123456789") == 3)
		return refuse(line, digits, "%s is no hex byte; for decimal use --decimal",
			      quote_span(digits, end));
	if (num->digits % 2 && num->digits > 1)
		return too_few_digits(line, num, end);
	if (bits && bits != 8 * num->len)
		return refuse(line, num->start, "%s has %zu hex digits for %zu bits; write all",
			      quote_span(num->start, end), num->digits, bits);
	if (num->style == BARE && num->digits == 10 && !strncmp(digits, "0b", 2) &&
	    strspn(digits + 2, "01") == 8)
		return refuse(line, digits, "%s looks like base 2; write it in hex",
			      quote_span(digits, end));

	line->bits &= num->style == BARE && num->digits == 8 && strspn(digits, "01") == 8;
	for (left = num->digits; left; digits++) {
		if (*digits == '_')
			continue;
		byte = byte << 4 | ((*digits & 15) + (isdigit((u8)*digits) ? 0 : 9));
		if (--left % 2 == 0)
			put_byte(line, byte);
	}
	return true;
}

/* In a string of \x escapes, a space or a comma would be a byte of its own. */
static bool check_string(const struct line *line, const char *open)
{
	const char *p = open + 1;

	while (p[0] == '\\' && p[1] == 'x' && isxdigit((u8)p[2]) && isxdigit((u8)p[3]))
		p += 4;
	return *p == *open || refuse(line, p, "write every byte of this string as \\xNN");
}

/* #N/A, #VALUE! and their kin would pass for comments, and hide their row. */
static bool is_cell_error(const char *p)
{
	size_t n = strspn(p + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");

	return !strncmp(p, "#N/A", 4) || (n >= 3 && is_one_of(p[n + 1], "!?"));
}

/* Move *pos over separators and comments, to the next number or the line's end. */
static bool scan_gap(const struct line *line, const char **pos, unsigned int *marks)
{
	const char *start = *pos, *p, *close;
	int commas = 0;

	for (p = start, *marks = 0; *p != '\n'; p++) {
		bool after_number = p == start && line->len;
		char lower = tolower((u8)*p);

		if (*p == ' ')
			continue;
		if (*p == '#' && is_cell_error(p))
			return refuse(line, p, "this is a spreadsheet's error, not a value");
		if (*p == '#' || (p[0] == '/' && p[1] == '/')) {
			p = strchr(p, '\n');
			break;
		}
		if (p[0] == '/' && p[1] == '*') {
			for (close = p + 2; *close != '\n' && strncmp(close, "*/", 2);)
				close++;
			if (*close == '\n')
				return refuse(line, p, "this comment does not end on its line");
			p = close + 1;
			continue;
		}
		/* VHDL's x"..." and Python's b'...' */
		if (lower == 'x' && p[1] == '"' && !line->decimal)
			continue;
		if (*p == 'b' && is_one_of(p[1], "'\"") && (p == line->start || p[-1] != p[1])) {
			if (!check_string(line, p + 1))
				return false;
			continue;
		}
		if (is_one_of(*p, "'\"") && p[1] == '\\' && !check_string(line, p))
			return false;
		if ((*p == '\'' && p[1] == 'h') || !is_one_of(*p, NEUTRAL MARKS))
			break;

		/* A sign, an arrow, a fraction or an ellipsis is no separator. */
		if ((*p == '-' && (p[1] == '>' || (is_word(p[1]) && !after_number))) ||
		    (*p == '.' && (!after_number || (line->decimal && is_word(p[1])))))
			return not_data(line, p);
		commas += is_one_of(*p, ",;");
		if (is_one_of(*p, MARKS))
			*marks |= 1 << (strchr(MARKS, *p) - MARKS);
	}
	*pos = p;
	return commas < 2 || !line->len || *p == '\n' || refuse(line, start, "a value is missing");
}

/* Where the data starts: after "u8 state[16] =", if an array follows that. */
static const char *skip_declaration(const char *line)
{
	const char *name = line + strspn(line, " "), *sign = name + strcspn(name, "=#/\n");
	const char *end = word_end(name);

	if (*sign != '=' || !is_one_of(sign[1 + strspn(sign + 1, " ")], "{[") ||
	    !isalpha((u8)*name))
		return line;
	if (name + strspn(name, "0123456789abcdefABCDEF") == end &&
	    (end - name > 1 || end + strspn(end, " ") != sign))
		return line;
	return sign + 1;
}

static bool set_apart(const struct line *line, const struct number *num)
{
	return refuse(line, num->start, "%s looks like an offset or a label; " ONLY_BYTES,
		      quote_span(num->start, num->end));
}

/* A lone digit reads the same in every style, and printf("%#x") gives a bare 0. */
static bool is_digit(const struct number *num)
{
	return num->style == BARE && num->digits == 1 && isdigit((u8)*num->start);
}

bool scan_line(struct line *line)
{
	const u8 *bytes = line->text->bytes + line->text->len;
	const char *p = skip_declaration(line->start);
	unsigned int marks, outer, first_gap = 0;
	struct number first = {}, model = {};
	size_t count = 0;

	line->bits = !line->decimal;
	if (p[strspn(p, " +-=|")] == '\n')
		return true;	/* a frame or a rule */
	if (!scan_gap(line, &p, &outer))
		return false;

	for (; *p != '\n'; count++) {
		struct number num = { .start = p };

		if (line->len >= 4 && line->len <= 64 && !memchr(bytes, 0, line->len) &&
		    (p[-1] == '|' || !strncmp(p - 2, "  ", 2)) &&
		    !strncmp(p, (const char *)bytes, line->len))
			return refuse(line, p, "this repeats the bytes as characters; " ONLY_BYTES);
		if (!(line->decimal ? scan_decimal : scan_hex)(line, &num))
			return false;
		if (!count) {
			first = num;
			line->first = p;
			line->first_len = num.len;
		}
		if (!count || is_digit(&model))
			model = num;
		if (count == 1 && first.len > num.len)
			return set_apart(line, &first);
		if (num.len != first.len || (num.style != model.style && !is_digit(&num)))
			return refuse(line, p, "%s is not written like the others; " ONLY_BYTES,
				      quote_span(p, num.end));
		/* Three or five bytes in a number: leading zeros were dropped. */
		if (num.len > 2 && num.len % 4 && (count || num.style != BARE))
			return too_few_digits(line, &num, num.end);

		p = num.end;
		if (!scan_gap(line, &p, &marks))
			return false;
		if (marks & COLON && (num.len > 1 || (!count && num.end[1] == ' ')))
			return set_apart(line, &num);
		if (*p == '\n')
			outer |= marks;
		else if (!count)
			first_gap = marks;
		else if (marks != first_gap && count == 1)
			return set_apart(line, &first);
		else if (marks != first_gap && line->len % 4)
			return refuse(line, num.end, "the separator changes; " ONLY_BYTES);
	}

	/* Two words, the first set apart; or a small round word before whole states */
	if (count == 2 && first.len > 1 && first_gap & ~outer)
		return set_apart(line, &first);
	if (count > 1 && count % 4 == 1 && first.len == 4 && !bytes[0] && !(bytes[3] % 16))
		return set_apart(line, &first);
	return true;
}

/* All hex digits, or a digit and at most one slip of the finger */
static bool is_number_like(const char *p, const char *end)
{
	size_t others = 0, digits = 0;

	for (; p < end; p++) {
		others += !isxdigit((u8)*p) && *p != '_';
		digits += !!isdigit((u8)*p);
	}
	return !others || (others == 1 && digits);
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
		} else if (strspn(p, "0123456789-") == 10 && p[4] == '-' && p[7] == '-') {
			end = p + 10;	/* a date */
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
