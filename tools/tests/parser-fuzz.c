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
	for (int mode = 0; mode < 4; mode++) {
		struct format format = { .decimal = mode & 1, .rows = mode & 2 };
		size_t unit = format.rows ? STATE_SIZE : 4;
		struct text text;

		if (parse_text(&text, data, size, &format))
			assert(text.len && text.len <= size && text.len % unit == 0);
		else
			assert_printable(text.error);
		for (int i = 0; i < text.nnotes; i++)
			assert_printable(text.notes[i]);
		text_free(&text);
	}
	return 0;
}
