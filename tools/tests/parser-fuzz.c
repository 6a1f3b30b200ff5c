// SPDX-License-Identifier: GPL-2.0
/* libFuzzer's way into the parser: any input gives whole columns or a clean message. */

#include <assert.h>

#include "text.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size);

static void assert_printable(const char *message)
{
	assert(*message);
	for (; *message; message++)
		assert(*message >= ' ' && *message <= '~');
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	for (int mode = 0; mode < 12; mode++) {
		struct format format = {
			.rows = mode & 1, .partial = mode & 2, .decimal = mode & 4,
			.binary = mode & 8,
		};
		size_t unit = format.rows ? STATE_SIZE : 4;
		struct text text;

		if (parse_text(&text, data, size, &format))
			assert(text.written && text.len % unit == 0 &&
			       text.len <= TEXT_LIMIT);
		else
			assert_printable(text.error);
		for (int i = 0; i < text.nnotes; i++)
			assert_printable(text.notes[i]);
		text_free(&text);
	}
	return 0;
}
