// SPDX-License-Identifier: GPL-2.0
/* The lines of a text together: a title, offsets that count up, wrapping, grids */

#include "reader.h"

/* What the lines with data have in common, so far */
struct layout {
	size_t count;
	struct line first, last;
	struct line ragged;	/* the first that is not whole columns */
	struct line odd;	/* the first that is not as long as the first line */
	bool wrapped;		/* all but the last are as long as the first */
	bool grids;		/* four bytes each, and a break after every fourth */
	bool bits;		/* every number could be in base 2 */
	bool nested;		/* some line is a list of four fours */
	unsigned int counts;	/* the ways in which the first numbers count up */
};

/* In base 8, 10 or 16; by lines, by numbers or by bytes */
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
		u64 from = strtoull(a->first, &end, bases[i / 3]);

		if (end > a->first && !strchr(HEX_DIGITS "'x", *end) &&
		    strtoull(b->first, NULL, bases[i / 3]) == from + steps[i % 3] &&
		    a->first_len <= 8)
			ways |= 1 << i;
	}
	return ways;
}

static void add_line(struct layout *l, const struct line *line)
{
	if (!l->count) {
		l->first = *line;
	} else {
		l->wrapped &= l->last.len == l->first.len && line->len <= l->first.len;
		if (l->counts)
			l->counts &= ways_of_counting(&l->last, line);
		l->grids &= l->count % 4 || line->number > l->last.number + 1;
	}
	l->grids &= line->len == 4;
	l->bits &= line->bits;
	l->nested |= line->lists >= 4 && line->len % STATE_SIZE == 0;
	if (line->len % 4 && !l->ragged.len)
		l->ragged = *line;
	if (line->len != l->first.len && !l->odd.len)
		l->odd = *line;
	l->last = *line;
	l->count++;
}

static bool incomplete(const struct line *line, const char *what, size_t len, size_t unit)
{
	return refuse(line, line->first, "%s has %zu byte%s, %zu short of whole %s of %zu",
		      what, len, len == 1 ? "" : "s", -len % unit,
		      unit == STATE_SIZE ? "states" : "columns", unit);
}

/* As a claim may be: it stops early, or has a byte a line. */
static bool is_short_only_at_end(const struct layout *l)
{
	return !l->ragged.len || l->ragged.number == l->last.number ||
	       (l->wrapped && l->first.len == 1);
}

static bool check_layout(struct text *text, const struct layout *l, const struct format *format)
{
	if (l->count > 1 && l->counts)
		return refuse(&l->first, l->first.first,
			      "the first numbers of the lines count up like offsets; give the bytes alone, or all on one line");
	if (format->partial && is_short_only_at_end(l))
		return true;
	if (l->ragged.len && !(l->wrapped && l->first.len % 4)) {
		/* In a wrapped text, the fault is where the wrapping stops. */
		if (l->first.len % 4 && l->odd.len % 4)
			return refuse(&l->odd, l->odd.first,
				      "this line has %zu bytes and line %zu has %zu; lines must be whole columns, or all as long",
				      l->odd.len, l->first.number, l->first.len);
		return incomplete(&l->ragged, "this line", l->ragged.len, 4);
	}
	/* Not wrapped text but a table, with a field too many or too few in every row */
	if (!l->odd.len && l->first.len % 2 && l->first.len > l->first.first_len)
		return incomplete(&l->first, l->count > 1 ? "each line" : "the input",
				  l->first.len, 4);
	if (text->len % 4)
		return incomplete(&l->last, "the input", text->len, 4);
	if (format->rows && text->len % STATE_SIZE)
		return incomplete(&l->last, "the input", text->len, STATE_SIZE);
	return true;
}

/* The text is valid hex, but may have been meant otherwise. */
static void note_other_readings(struct text *text, const struct layout *l,
				const struct format *format)
{
	static const u8 zeros[STATE_SIZE];
	bool undecided = !format->rows && !format->columns;

	if (undecided && l->grids && l->count % 4 == 0)
		note(text,
		     "each line is read as a column; for a grid use --rows, or silence this with --columns");
	else if (undecided && l->nested)
		note(text,
		     "each inner list is read as a column; if they are rows use --rows, or silence this with --columns");
	if (l->bits && text->len >= STATE_SIZE &&
	    (memcmp(text->bytes, zeros, STATE_SIZE) || text->len > STATE_SIZE))
		note(text, "the digits are all 0 and 1, but read as hex; for base 2 use --binary");
	if (l->count > 1 && is_counting_header(l->first.start))
		note(text, "line %zu is read as bytes; if it is a header, put # before it",
		     l->first.number);
}

bool read_plain(struct text *text, const char *p, const struct format *format)
{
	struct layout l = { .wrapped = true, .grids = true, .bits = true, .counts = ~0U };
	size_t room = strlen(p) + STATE_SIZE;	/* a byte takes at least one character */
	struct line title = {};

	text_free(text);
	text->bytes = xzalloc(room);
	text->given = xzalloc(room);
	text->line_ends = xzalloc(room / 4);
	text->len = 0;

	for (size_t number = 1; *p; number++, p = next_line(p)) {
		struct line line = { text, format, number, p };

		if (!scan_line(&line)) {
			if (l.count || title.number || !is_title(p))
				return false;
			title = line;
			text->len = 0;
			continue;
		}
		if (!line.len)
			continue;
		if (format->rows && line.len != 4 && (line.len | text->len) % STATE_SIZE &&
		    !(format->partial && !l.count))
			return refuse(&line, line.first,
				      "this line has %zu bytes; under --rows a line is a row of 4, or whole states",
				      line.len);
		add_line(&l, &line);
		text->line_ends[(text->len - 1) / 4] = true;
	}

	/* A title with nothing under it was meant as data, and its error stands. */
	if (!l.count) {
		if (!title.number)
			snprintf(text->error, sizeof(text->error), "there are no bytes in it");
		return false;
	}
	if (!check_layout(text, &l, format))
		return false;

	text->written = text->len;
	while (text->len % (format->rows ? STATE_SIZE : 4))
		text->given[text->len++] = false;
	if (l.ragged.len)
		for (size_t i = 0; i < text->len / 4; i++)
			text->line_ends[i] = i % 4 == 3;
	if (format->rows) {
		transpose(text->bytes, text->len);
		transpose((u8 *)text->given, text->len);
	}

	if (title.number)
		note(text, "line %zu is skipped as a title: %s", title.number,
		     quote(title.start, strcspn(title.start, "\n"), 32));
	note_other_readings(text, &l, format);
	return true;
}

void text_free(struct text *text)
{
	free(text->bytes);
	free(text->given);
	free(text->line_ends);
}
