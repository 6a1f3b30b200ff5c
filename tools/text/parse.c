// SPDX-License-Identifier: GPL-2.0
/* The lines of a text together: a title, offsets that count up, wrapping, grids */

#include "text.h"
#include "util.h"

#define GRID_NOTE \
	"each line is read as a column; for a grid use --rows, or silence this with --columns"

/* What the lines with data have in common, so far */
struct layout {
	size_t count;
	struct line first, last;
	struct line ragged;	/* the first that is not whole columns */
	struct line odd;	/* the first that is not as long as the first line */
	bool wrapped;		/* all but the last are as long as the first */
	bool grids;		/* four bytes each, and a break after every fourth */
	bool bits;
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

		if (end > a->first && !strchr("0123456789abcdefABCDEF'x", *end) &&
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

static bool check_layout(struct text *text, const struct layout *l, const struct format *format)
{
	if (l->count > 1 && l->counts)
		return refuse(&l->first, l->first.first,
			      "the first numbers of the lines count up like offsets; give the bytes alone, or all on one line");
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

static char *new_note(struct text *text)
{
	return text->notes[text->nnotes++];
}

static bool parse_lines(struct text *text, const char *p, const struct format *format)
{
	struct layout l = { .wrapped = true, .grids = true, .bits = true, .counts = ~0U };
	struct line title = {};

	for (size_t number = 1; *p; number++, p = strchr(p, '\n') + 1) {
		struct line line = { text, format->decimal, number, p };

		if (!scan_line(&line)) {
			if (l.count || title.number || !is_title(p))
				return false;
			title = line;
			text->len = 0;
			continue;
		}
		if (!line.len)
			continue;
		if (format->rows && line.len != 4 && (line.len | text->len) % STATE_SIZE)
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

	if (l.ragged.len)
		for (size_t i = 0; i < text->len / 4; i++)
			text->line_ends[i] = i % 4 == 3;
	if (format->rows)
		transpose(text->bytes, text->len);

	if (title.number)
		sprintf(new_note(text), "line %zu is skipped as a title: %s", title.number,
			quote(title.start, strcspn(title.start, "\n"), 32));
	if (l.grids && l.count % 4 == 0 && !format->rows && !format->columns)
		sprintf(new_note(text), GRID_NOTE);
	if (l.bits && text->len >= STATE_SIZE)
		sprintf(new_note(text), "the digits are all 0 and 1, but read as hex, not base 2");
	return true;
}

bool parse_text(struct text *text, const void *input, size_t size, const struct format *format)
{
	char *plain;
	bool ok;

	memset(text, 0, sizeof(*text));
	plain = decode_text(text, input, size);
	if (!plain)
		return false;

	/* A byte takes at least one character. */
	size = strlen(plain);
	text->bytes = xrealloc(NULL, size);
	text->line_ends = memset(xrealloc(NULL, size / 4 + 1), 0, size / 4 + 1);
	ok = parse_lines(text, plain, format);
	free(plain);
	return ok;
}

void text_free(struct text *text)
{
	free(text->bytes);
	free(text->line_ends);
}
