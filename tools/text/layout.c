// SPDX-License-Identifier: GPL-2.0
/* Checks across the lines of a text: offsets that count up, wrapping and length */

#include "reader.h"

void text_append(struct text *text, const u8 *bytes, const u8 *known, size_t len)
{
	if (text->len + len + STATE_SIZE > text->room) {
		size_t room = 2 * (text->len + len + STATE_SIZE);

		text->bytes = xrealloc(text->bytes, room);
		text->known = xrealloc(text->known, room);
		text->line_ends = xrealloc(text->line_ends, room / 4);
		text->room = room;
	}
	memcpy(text->bytes + text->len, bytes, len);
	memcpy(text->known + text->len, known, len);
	for (size_t i = (text->len + 3) / 4; i < (text->len + len + 3) / 4; i++)
		text->line_ends[i] = false;
	text->len += len;
}

/*
 * Return a bit for each way in which b's first number could be the offset after a's: in base
 * 8, 10 or 16, and counting lines, numbers or bytes.
 */
static unsigned int ways_of_counting(const struct line *a, const struct line *b)
{
	static const int bases[] = { 8, 10, 16 };
	size_t rest = a->len - a->first_len;
	const size_t steps[] = { 1, rest / a->first_len, rest };
	unsigned int ways = 0;

	/* An offset is followed by one number or by whole columns, and is no part of a state. */
	if (!rest || (rest % 4 && rest != a->first_len) || a->len % STATE_SIZE == 0)
		return 0;
	for (int i = 0; i < 9; i++) {
		char *end;
		u64 from = strtoull(a->at, &end, bases[i / 3]);

		if (end > a->at && !strchr(HEX_DIGITS "'x", *end) &&
		    strtoull(b->at, NULL, bases[i / 3]) == from + steps[i % 3] &&
		    a->first_len <= 8)
			ways |= 1 << i;
	}
	return ways;
}

bool add_line(struct text *text, struct layout *l, const struct line *line,
	      const struct format *format)
{
	if (format->rows && line->len != 4 && (line->len | text->len) % STATE_SIZE &&
	    !(format->partial && !l->count))
		return refuse(text, l->all, line->at,
			      "this line has %zu bytes; under --rows a line is a row of 4, or whole states",
			      line->len);
	if (!l->count) {
		l->first = *line;
		l->counts = ~0U;
	} else {
		l->unwrapped |= l->last.len != l->first.len || line->len > l->first.len;
		if (l->counts)
			l->counts &= ways_of_counting(&l->last, line);
	}
	if (line->len % 4 && !l->ragged.len)
		l->ragged = *line;
	if (line->len != l->first.len && !l->odd.len)
		l->odd = *line;
	l->last = *line;
	l->count++;
	text->line_ends[(text->len - 1) / 4] = true;
	return true;
}

static bool incomplete(struct text *text, const struct layout *l, const struct line *line,
		       const char *what, size_t len, size_t unit)
{
	return refuse(text, l->all, line->at, "%s has %zu byte%s, %zu short of whole %s of %zu",
		      what, len, plural(len), -len % unit,
		      unit == STATE_SIZE ? "states" : "columns", unit);
}

/* A claimed result may stop early, or have one byte on each line. */
static bool is_short_only_at_end(const struct layout *l)
{
	return !l->ragged.len || l->ragged.number == l->last.number ||
	       (!l->unwrapped && l->first.len == 1);
}

/* Test whether the line has an even number of bytes, and starts with more than one digit. */
static bool could_be_data(const struct line *line)
{
	return line->len % 2 == 0 && word_end(line->at) - line->at > 1;
}

static bool check_layout(struct text *text, const struct layout *l, const struct format *format)
{
	if (l->count > 1 && l->counts && !could_be_data(&l->first))
		return refuse(text, l->all, l->first.at,
			      "the first numbers of the lines count up like offsets; give the bytes alone, or all on one line");
	if (format->partial && is_short_only_at_end(l))
		return true;
	if (l->ragged.len && (l->unwrapped || l->first.len % 4 == 0)) {
		/* In a wrapped text, the fault is where the wrapping stops. */
		if (l->first.len % 4 && l->odd.len % 4)
			return refuse(text, l->all, l->odd.at,
				      "this line has %zu bytes and line %zu has %zu; lines must be whole columns, or all as long",
				      l->odd.len, l->first.number, l->first.len);
		return incomplete(text, l, &l->ragged, "this line", l->ragged.len, 4);
	}
	/* Equal lines of odd length are a table with a field too many or too few. */
	if (!l->odd.len && l->first.len % 2 && l->first.len > l->first.first_len)
		return incomplete(text, l, &l->first, l->count > 1 ? "each line" : "the input",
				  l->first.len, 4);
	if (text->len % 4)
		return incomplete(text, l, &l->last, "the input", text->len, 4);
	if (format->rows && text->len % STATE_SIZE)
		return incomplete(text, l, &l->last, "the input", text->len, STATE_SIZE);
	return true;
}

bool end_layout(struct text *text, const struct layout *l, const struct format *format)
{
	static const u8 nothing[STATE_SIZE];

	if (!l->count) {
		snprintf(text->error, sizeof(text->error), "there are no bytes in it");
		return false;
	}
	if (!check_layout(text, l, format))
		return false;
	text->written = text->len;
	text_append(text, nothing, nothing, -text->len % (format->rows ? STATE_SIZE : 4));
	for (size_t i = 0; l->ragged.len && i < text->len / 4; i++)
		text->line_ends[i] = i % 4 == 3;
	if (format->rows) {
		transpose(text->bytes, text->len);
		transpose(text->known, text->len);
	}
	return true;
}
