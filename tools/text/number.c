// SPDX-License-Identifier: GPL-2.0
/* One number, in any notation of its base */

#include "reader.h"

static bool too_few_digits(const struct line *line, const struct number *num, const char *end)
{
	return refuse(line, num->start, "%s has %zu hex digits, %zu short of whole columns",
		      quote_span(num->start, end), num->digits, -num->digits % 8);
}

static void put_byte(struct line *line, u8 byte)
{
	line->text->given[line->text->len] = true;
	line->text->bytes[line->text->len++] = byte;
	line->len++;
}

static bool scan_decimal(struct line *line, struct number *num)
{
	const char *p = num->start;

	num->end = word_end(p);
	num->digits = strspn(p, DIGITS);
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
	const char *p = num->start, *tick = p + strspn(p, DIGITS);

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
	if (end[0] == '\'' && tolower((u8)end[1]) == 'b')
		return refuse(line, num->start,
			      "this is not a hex number; for base 2 use --binary");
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
	if (num->style == BARE && num->digits == 3 && strspn(digits, DIGITS) == 3)
		return refuse(line, digits, "%s is no hex byte; for decimal use --decimal",
			      quote_span(digits, end));
	if (num->digits % 2 && num->digits > 1)
		return too_few_digits(line, num, end);
	if (bits && bits != 8 * num->len)
		return refuse(line, num->start, "%s has %zu hex digits for %zu bits; write all",
			      quote_span(num->start, end), num->digits, bits);
	if (num->style == BARE && num->digits == 10 && !strncmp(digits, "0b", 2) &&
	    strspn(digits + 2, "01") == 8)
		return refuse(line, digits, "%s looks like base 2; use --binary",
			      quote_span(digits, end));

	for (left = num->digits; left; digits++) {
		if (*digits == '_')
			continue;
		byte = byte << 4 | hex_value(*digits);
		if (--left % 2 == 0)
			put_byte(line, byte);
	}
	return true;
}

/* Whole bytes; or a byte as two fours, or short after 0b as bin() prints it */
static bool scan_binary(struct line *line, struct number *num)
{
	const char *p = num->start, *tick = p + strspn(p, DIGITS), *end;
	size_t left, bits = 0;
	u8 byte = 0;

	if (p[0] == '0' && tolower((u8)p[1]) == 'b') {
		num->style = C_HEX;
		p += 2;
	} else if (tick[0] == '\'' && tolower((u8)tick[1]) == 'b') {
		num->style = VERILOG;
		bits = strtoul(p, NULL, 10);
		p = tick + 2;
	}
	end = word_end(p);
	if (num->style == BARE && end - p == 4 && *end == ' ' && word_end(end + 1) == end + 5)
		end += 5;
	num->end = end;
	for (const char *q = p; q < end; q++) {
		if (!is_one_of(*q, "01_ "))
			return not_data(line, num->start);
		num->digits += *q == '0' || *q == '1';
	}
	num->len = (num->digits + 7) / 8;
	if (!num->digits || (bits && bits != 8 * num->len) ||
	    (num->digits % 8 && (num->style == BARE || num->len > 1)))
		return refuse(line, num->start,
			      "%s has %zu binary digits; write all 8 of each byte",
			      quote_span(num->start, end), num->digits);
	for (left = num->digits; left; p++) {
		if (!isdigit((u8)*p))
			continue;
		byte = byte << 1 | (*p & 1);
		if (--left % 8 == 0)
			put_byte(line, byte);
	}
	return true;
}

/* ?? for each byte that was not worked: alone or, in hex, among the digits of others */
static bool scan_unknown(struct line *line, struct number *num)
{
	bool hex = !line->format->decimal && !line->format->binary;
	const char *p = num->start;

	if (hex && starts(p, "0x")) {
		num->style = C_HEX;
		p += 2;
	}
	for (; is_word(*p) || *p == '?'; p += 2, num->len++) {
		bool unknown = starts(p, "??");

		if (!unknown && !(hex && isxdigit((u8)p[0]) && isxdigit((u8)p[1])))
			return refuse(line, p, "write ?? for each whole byte that is not known");
		put_byte(line, unknown ? 0 : hex_value(p[0]) << 4 | hex_value(p[1]));
		line->text->given[line->text->len - 1] = !unknown;
	}
	num->end = p;
	return true;
}

bool scan_number(struct line *line, struct number *num)
{
	line->bits &= num->start + strspn(num->start, "01") == word_end(num->start) &&
		      (word_end(num->start) - num->start) % 4 == 0;
	if (line->format->partial && *word_end(num->start) == '?')
		return scan_unknown(line, num);
	if (line->format->binary)
		return scan_binary(line, num);
	return line->format->decimal ? scan_decimal(line, num) : scan_hex(line, num);
}
