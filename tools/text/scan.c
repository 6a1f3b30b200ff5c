// SPDX-License-Identifier: GPL-2.0
/*
 * The bytes of one line.  Offsets, labels and character columns are often made
 * of hex digits too; they give themselves away by being written differently
 * from their neighbours.  So all numbers of a line must be written alike.
 */

#include "reader.h"

/* Where the data starts: after "u8 state[16] =", if an array follows that. */
static const char *skip_declaration(const char *line)
{
	const char *name = line + strspn(line, " "), *sign = name + strcspn(name, "=#/\n");
	const char *end = word_end(name);

	if (*sign != '=' || !is_one_of(sign[1 + strspn(sign + 1, " ")], "{[") ||
	    !isalpha((u8)*name))
		return line;
	if (name + strspn(name, HEX_DIGITS) == end &&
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

/* As the last column of a dump does */
static bool repeats_as_characters(const struct line *line, const u8 *bytes, const char *p)
{
	return line->len >= 4 && line->len <= 64 && !memchr(bytes, 0, line->len) &&
	       (p[-1] == '|' || starts(p - 2, "  ")) && !strncmp(p, (const char *)bytes, line->len);
}

/* A line's first number, and the one whose style the others must have */
struct precedent {
	struct number first, model;
	size_t count;
};

static bool is_written_alike(const struct line *line, struct precedent *seen,
			     const struct number *num)
{
	if (!seen->count)
		seen->first = *num;
	if (!seen->count || is_digit(&seen->model) || !seen->model.digits)
		seen->model = *num;
	if (seen->count == 1 && seen->first.len > num->len)
		return set_apart(line, &seen->first);
	if (num->len != seen->first.len ||
	    (num->style != seen->model.style && num->digits && !is_digit(num)))
		return refuse(line, num->start, "%s is not written like the others; " ONLY_BYTES,
			      quote_span(num->start, num->end));
	/* Three or five bytes in a number: leading zeros were dropped. */
	if (num->len > 2 && num->len % 4 && (seen->count || num->style != BARE))
		return refuse(line, num->start, "%s has %zu bytes, %zu short of whole columns",
			      quote_span(num->start, num->end), num->len, -num->len % 4);
	return true;
}

bool scan_line(struct line *line)
{
	const u8 *bytes = line->text->bytes + line->text->len;
	const char *p = skip_declaration(line->start);
	unsigned int marks, outer, first_gap = 0;
	struct precedent seen = {};

	line->bits = !line->format->decimal && !line->format->binary;
	if (p[strspn(p, " +-=|")] == '\n')
		return true;	/* a frame or a rule */
	if (!scan_gap(line, &p, &outer))
		return false;

	for (line->first = p; *p != '\n'; seen.count++) {
		struct number num = { .start = p };

		if (repeats_as_characters(line, bytes, p))
			return refuse(line, p, "this repeats the bytes as characters; " ONLY_BYTES);
		if (!scan_number(line, &num) || !is_written_alike(line, &seen, &num))
			return false;

		p = num.end;
		if (!scan_gap(line, &p, &marks))
			return false;
		if (marks & CLOSING && !(first_gap & CLOSING) && num.len == 1)
			line->lists += line->len == 4U * line->lists + 4;
		if (marks & COLON && (num.len > 1 || (!seen.count && num.end[1] == ' ')))
			return set_apart(line, &num);
		if (*p == '\n')
			outer |= marks;
		else if (!seen.count)
			first_gap = marks;
		else if (marks != first_gap && seen.count == 1)
			return set_apart(line, &seen.first);
		else if (marks != first_gap && line->len % 4)
			return refuse(line, num.end, "the separator changes; " ONLY_BYTES);
	}
	line->first_len = seen.first.len;

	/* Two words, the first set apart; or a small round word before whole states */
	if (seen.count == 2 && line->first_len > 1 && first_gap & ~outer)
		return set_apart(line, &seen.first);
	if (seen.count > 1 && seen.count % 4 == 1 && line->first_len == 4 && !bytes[0] &&
	    !(bytes[3] % 16))
		return set_apart(line, &seen.first);
	return true;
}
