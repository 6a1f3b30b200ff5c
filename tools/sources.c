// SPDX-License-Identifier: GPL-2.0
/* Reading of the texts that mixcol check judges */

#include "check.h"
#include "command.h"
#include "log.h"

#define MAX_RETRY	65536	/* largest size of both texts together, to try another base */

/* What a choice of base for each side makes of the claim */
enum outcome { UNREADABLE, UNLIKE_LENGTHS, WRONG, RIGHT };
enum base { IN_HEX, IN_DECIMAL, IN_BINARY };

static enum outcome read_as(const struct question *q, const struct source sides[2],
			    enum base input_base, enum base claim_base)
{
	bool ok = sides[0].len + sides[1].len <= MAX_RETRY;
	enum outcome outcome = UNREADABLE;
	struct text texts[2] = {};

	for (int side = 0; side < 2 && ok; side++) {
		enum base base = side ? claim_base : input_base;
		struct format format = {
			.hex = base == IN_HEX, .decimal = base == IN_DECIMAL,
			.binary = base == IN_BINARY, .rows = q->format.rows,
			.columns = !q->format.rows, .partial = side,
		};

		ok = parse_text(&texts[side], sides[side].data, sides[side].len, &format);
	}
	if (ok && texts[0].len != texts[1].written) {
		outcome = UNLIKE_LENGTHS;
	} else if (ok) {
		engine_run(q->dir, texts[0].bytes, texts[0].len);
		outcome = memcmp(texts[0].bytes, texts[1].bytes, texts[0].len) ? WRONG : RIGHT;
	}
	text_free(&texts[0]);
	text_free(&texts[1]);
	return outcome;
}

/* Refuse a claim that needs another base for one side or both, to be right or to be read at all. */
static void check_bases(const struct question *q, const struct source sides[2])
{
	enum outcome hex = read_as(q, sides, IN_HEX, IN_HEX);
	enum outcome decimal = read_as(q, sides, IN_DECIMAL, IN_DECIMAL);
	bool assumed = !states_base(&q->format);

	if (q->format.binary || hex == RIGHT)
		return;
	if (assumed && hex && decimal == RIGHT)
		die("the claim is right in decimal and wrong in hex; use --decimal or --hex");
	for (int side = 0; side < 2; side++) {
		enum outcome mixed = side ? read_as(q, sides, IN_HEX, IN_DECIMAL) :
					    read_as(q, sides, IN_DECIMAL, IN_HEX);

		if (mixed && !hex && !decimal)
			die("%s looks decimal, and %s hex%s; write both in one base",
			    sides[side].name, sides[!side].name,
			    mixed == RIGHT ? ", and read so the result is right" : "");
		if (mixed == RIGHT && assumed && hex)
			die("the claim is right if %s is decimal and %s hex; use one base or --hex",
			    sides[side].name, sides[!side].name);
	}
}

static bool is_right(const struct question *q, u8 *const bytes[2], size_t len)
{
	struct aes_block block = { q->dir, .key_len = q->key_len };
	u8 *right = memcpy(xrealloc(NULL, len), bytes[0], len);
	struct aes_trace trace;
	bool same;

	if (q->key_len) {
		memcpy(block.key, q->key, AES_MAX_KEY);
		memcpy(block.input, right, len);
		aes_trace(&trace, &block);
		memcpy(right, trace.output, len);
	} else {
		engine_run(q->dir, right, len);
	}
	same = !memcmp(right, bytes[1], len);
	free(right);
	return same;
}

/* --rows reads a state on one line by rows too.  Beside a grid, that may not have been meant. */
static void check_forms(const struct question *q, const struct source sides[2],
			u8 *const bytes[2], size_t len, const bool is_grid[2])
{
	int flat = is_grid[0];

	if (!q->format.rows || is_grid[0] == is_grid[1] || is_right(q, bytes, len))
		return;
	transpose(bytes[flat], len);
	if (is_right(q, bytes, len))
		die("the claim is right if the grid is by rows and %s is not; give both one form",
		    sides[flat].name);
	transpose(bytes[flat], len);
}

int check_sources(const struct question *q, struct source sides[2])
{
	enum base other = q->format.decimal ? IN_HEX : IN_DECIMAL;
	struct format format = q->format;
	static struct text texts[2];
	int status;

	check_bases(q, sides);
	format.sized = read_as(q, sides, IN_HEX, IN_HEX) >= WRONG &&
		       !read_as(q, sides, IN_BINARY, IN_BINARY);
	for (int side = 0; side < 2; side++) {
		format.partial = side;
		input_parse(&texts[side], &sides[side], &format);
	}
	if (texts[0].len == texts[1].written)
		check_forms(q, sides, (u8 *[]){ texts[0].bytes, texts[1].bytes }, texts[0].len,
			    (bool[]){ texts[0].is_grid, texts[1].is_grid });
	status = check_texts(q, texts);
	if (status && !format.binary && read_as(q, sides, other, other) == RIGHT)
		printf("It is right with%s --decimal.\n", format.decimal ? "out" : "");
	return status;
}

int check_one_source(const struct question *q, struct source *source)
{
	static struct log log;

	if (!read_log(&log, source->data, source->len, &q->format))
		die("%s: %s", source->name, log.error);
	return check_log(&log, q);
}

int check_with_key(const struct question *q, struct source sides[2])
{
	u8 input[STATE_SIZE], claimed[STATE_SIZE], *blocks[] = { input, claimed };
	bool is_grid[2];

	for (int side = 0; side < 2; side++)
		is_grid[side] = input_block(blocks[side], &sides[side], &q->format, true);
	check_forms(q, sides, blocks, STATE_SIZE, is_grid);
	return check_block(q, input, claimed);
}
