// SPDX-License-Identifier: GPL-2.0
/* Text to bytes: the plain reader, and the recognisers that stand in front of it */

#include "reader.h"

/*
 * In order, each on what the last has left, and only while the plain reader
 * refuses: so no recogniser can change how plain text is read.
 */
static enum verdict (*const recognisers[])(struct draft *d) = {
	read_dump, read_strings, read_markup, read_source, read_signs, read_headings,
	read_labels, read_groups,
};

/* Whether every line starts where it did, so that a column still means something */
static bool keeps_places(const char *a, const char *b, bool columns)
{
	for (; *a && *b; a = next_line(a), b = next_line(b))
		if (columns && next_line(a) - a != next_line(b) - b)
			return false;
	return !*a && !*b;
}

/* From "line 1, column 2: cause", drop what a rewriting has made untrue. */
static void drop_place(char *error, bool line_too)
{
	char *from = line_too ? error : strchr(error, ','), *to = strchr(error, ':');

	if (!starts(error, "line ") || !from || !to || from > to)
		return;
	to += line_too ? 2 : 0;
	memmove(from, to, strlen(to) + 1);
}

bool parse_text(struct text *text, const void *input, size_t size, const struct format *format)
{
	bool ok, lines = true, columns = true;
	char *plain;

	memset(text, 0, sizeof(*text));
	plain = decode_text(text, input, size);
	if (!plain)
		return false;

	ok = read_plain(text, plain, format);
	for (size_t i = 0; i < ARRAY_SIZE(recognisers) && !ok; i++) {
		struct draft d = { text, format, plain };
		enum verdict verdict = recognisers[i](&d);

		if (verdict != REWRITTEN) {
			free(d.out);
			if (verdict == REFUSED)
				break;
			continue;
		}
		lines &= keeps_places(plain, d.out, false);
		columns &= keeps_places(plain, d.out, true);
		free(plain);
		plain = d.out;
		ok = read_plain(text, plain, format);
	}
	if (!ok && !columns)
		drop_place(text->error, !lines);
	free(plain);
	return ok;
}
