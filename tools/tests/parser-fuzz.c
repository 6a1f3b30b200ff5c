// SPDX-License-Identifier: GPL-2.0
/* A libFuzzer target: any input must give whole columns, a verdict or a clean message. */

#include <assert.h>

#include "log.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size);

/* Stand-ins for the command's engine, and for its searches */
static void mix(enum mixcol_dir dir, u8 *bytes, size_t len)
{
	(dir ? mixcol_inverse : mixcol_forward)(bytes, bytes, len / 4);
}

void diagnose(struct diagnosis *d, const struct claim *claim)
{
	pool_empty();
}

bool find_slips(struct diagnosis *d, const struct aes_block *block, const u8 *values, int count)
{
	return false;
}

bool find_one_slip(struct diagnosis *d, const struct aes_block *block, const u8 *values, int count)
{
	return false;
}

void show_slips(const struct diagnosis *d, int count)
{
}

static void assert_printable(const char *message)
{
	assert(*message);
	for (; *message; message++)
		assert(*message >= ' ' && *message <= '~');
}

static void assert_sound(const struct field *f)
{
	assert(f->count && f->number);
	for (size_t i = 0; i < f->count; i++) {
		assert(f->values[i]->line && f->values[i]->len <= MAX_VALUE);
		assert(f->values[i]->field == f && (!i || f->values[i] > f->values[i - 1]));
	}
}

/* Judging is slow, so it is done for only one of an input's formats. */
static void fuzz_log(const u8 *data, size_t size, const struct format *format, bool is_judged)
{
	struct question q = { size / 12 % 2, *format, .latency = size % 5 == 0, .command = "",
			      .fields = size % 7 ? NULL : "1,2", .mix = mix };
	static struct log log;

	if (read_log(&log, memcpy(xzalloc(size + 1), data, size), size, format)) {
		for_each_field(f, &log)
			assert_sound(f);
		/* Status 0 must never pass over a failure that the run reports. */
		assert(!is_judged || check_log(&log, &q) || !log.failure_line);
	} else {
		assert_printable(log.error);
	}
	log_free(&log);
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
			fuzz_log(data, size, &format, (size_t)mode == size % 12);
	}
	return 0;
}
