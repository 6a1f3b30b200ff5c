// SPDX-License-Identifier: GPL-2.0
/* Text to bytes, by the first of several readings that fits */

#include "reader.h"

/*
 * Plain text comes first, so that no other form can change how it is read.  od counts in
 * octal unless told otherwise, and starts with seven digits unless it skips 2 MiB or more.
 */
static const struct {
	int dump_base, first_width;
	bool counter, narrow;
} readings[] = {
	{}, { 8, 7 }, { 16 }, { 10 }, { 8 }, { .counter = true }, { .narrow = true },
};

void text_free(struct text *text)
{
	free(text->bytes);
	free(text->known);
	free(text->line_ends);
}

/* The error is the plain reader's, unless another finds the text to be of its form. */
bool parse_text(struct text *text, const void *input, size_t size, const struct format *format)
{
	enum verdict verdict = NOT_MINE;
	struct lexer start;
	char *plain;

	memset(text, 0, sizeof(*text));
	plain = decode_text(text, input, size, false);
	if (!plain)
		return false;
	start = lexer_on(plain, format);
	for (size_t i = 0; i < ARRAY_SIZE(readings) && verdict == NOT_MINE; i++) {
		struct lexer x = start;
		struct text read = {};

		x.narrow = readings[i].narrow;
		verdict = readings[i].dump_base ?
			  read_dump(&read, &x, readings[i].dump_base, readings[i].first_width) :
			  read_plain(&read, &x, readings[i].counter);
		lexer_free(&x);
		if (i && verdict == NOT_MINE) {
			text_free(&read);
			continue;
		}
		text_free(text);
		*text = read;
	}
	free(plain);
	return verdict == READ;
}
