// SPDX-License-Identifier: GPL-2.0
/* For libFuzzer: any input gives whole columns, or fields, or a clean message. */

#include <assert.h>

#include "log.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size);

static void assert_printable(const char *message)
{
	assert(*message);
	for (; *message; message++)
		assert(*message >= ' ' && *message <= '~');
}

static void fuzz_log(const u8 *data, size_t size, const struct format *format)
{
	size_t counted = 0;
	struct log log;

	if (read_log(&log, data, size, format)) {
		for (int i = 0; i < log.nseries; i++)
			counted += log.series[i].count;
		assert(counted == log.count && (log.size == 4 || log.size == STATE_SIZE));
		for (size_t i = 0; i < log.count; i++)
			assert(log.fields[i].series < log.nseries && log.fields[i].line);
	} else {
		assert_printable(log.error);
	}
	free(log.fields);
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
		if (!format.partial)
			fuzz_log(data, size, &format);
	}
	return 0;
}
