// SPDX-License-Identifier: GPL-2.0
/* This file reads the texts that mixcol check was given, and hands them on to be judged. */

#include "check.h"
#include "command.h"
#include "log.h"

#define MAX_RETRY	65536	/* bytes of text that are tried in another base */

static struct format side_format(const struct format *format, int side)
{
	struct format own = *format;

	own.partial = side;
	return own;
}

/* Returns whether both sides can be read, each in decimal or hex, and sets *right. */
static bool read_as(enum mixcol_dir dir, const struct source sides[2], const struct format *format,
		    bool decimal_input, bool decimal_claim, bool *right)
{
	struct text texts[2] = {};
	bool ok = sides[0].len + sides[1].len <= MAX_RETRY && !format->binary;

	for (int side = 0; side < 2 && ok; side++) {
		struct format own = side_format(format, side);

		own.decimal = side ? decimal_claim : decimal_input;
		ok = parse_text(&texts[side], sides[side].data, sides[side].len, &own);
	}
	*right = ok && texts[0].len == texts[1].written;
	if (*right) {
		engine_run(dir, texts[0].bytes, texts[0].len);
		*right = !memcmp(texts[0].bytes, texts[1].bytes, texts[0].len);
	}
	text_free(&texts[0]);
	text_free(&texts[1]);
	return ok;
}

/* Where neither base serves for both sides, one may serve for each. */
static void refuse_mixed_bases(enum mixcol_dir dir, const struct source sides[2],
			       const struct format *format)
{
	bool right;

	if (read_as(dir, sides, format, false, false, &right) ||
	    read_as(dir, sides, format, true, true, &right))
		return;
	for (int side = 0; side < 2; side++)
		if (read_as(dir, sides, format, !side, side, &right))
			die("%s looks decimal, and %s hex%s; write both in one base",
			    sides[side].name, sides[!side].name,
			    right ? ", and read so the result is right" : "");
}

int check_sources(const struct question *q, struct source sides[2])
{
	const struct format *format = &q->format;
	bool other = !format->decimal, right;
	enum mixcol_dir dir = q->dir;
	static struct text texts[2];
	int status;

	refuse_mixed_bases(dir, sides, format);
	for (int side = 0; side < 2; side++) {
		struct format own = side_format(format, side);

		input_parse(&texts[side], &sides[side], &own);
	}
	status = check_texts(q, texts);
	if (status && read_as(dir, sides, format, other, other, &right) && right)
		printf("It is right with%s --decimal.\n", other ? "" : "out");
	for (int side = 0; side < 2 && status; side++)
		if (read_as(dir, sides, format, !side, side, &right) && right)
			printf("It is right if %s is decimal and %s hex.\n", sides[side].name,
			       sides[!side].name);
	return status;
}

int check_one_source(const struct question *q, struct source *source)
{
	static struct log log;

	if (!read_log(&log, source->data, source->len, &q->format))
		die("%s: %s", source->name, log.error);
	source_free(source);
	return check_log(&log, q);
}

int check_with_key(const struct question *q, struct source sides[2])
{
	u8 input[STATE_SIZE], claimed[STATE_SIZE];

	input_block(input, &sides[0], &q->format, true);
	input_block(claimed, &sides[1], &q->format, true);
	return check_block(q, input, claimed);
}
