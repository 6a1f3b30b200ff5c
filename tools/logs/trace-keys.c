// SPDX-License-Identifier: GPL-2.0
/* The keys that a trace may be under, as its own values suggest them */

#include "model.h"
#include "trace-steps.h"

#define MAX_STRIDE	12	/* values that one round may print */
#define KEY_VALUES	4	/* values that may come before the first round */
#define MAX_RUN		4	/* states that imply three round keys */

/* The steps that may lie between the start of a round and a state, named as in encryption */
static const struct history {
	bool sub, shift, mix;
	bool unmix;	/* as in the equivalent inverse cipher */
} histories[] = {
	{}, { .sub = true }, { .shift = true }, { .sub = true, .shift = true },
	{ .sub = true, .shift = true, .mix = true }, { .unmix = true },
};

#define READINGS	(LAYOUTS * ARRAY_SIZE(histories))

/* The states before SubBytes and after MixColumns, assuming one step and layout for a value */
struct reading {
	u8 start[STATE_SIZE], mixed[STATE_SIZE];
};

static void add_key(struct keys *keys, const u8 *bytes, size_t len, bool is_certain)
{
	struct key key = { { .key_len = len }, is_certain };

	memcpy(key.aes.key, bytes, len);
	for (int i = 0; i < keys->count; i++)
		if (same_key(&keys->list[i].aes, &key.aes) &&
		    keys->list[i].is_certain >= is_certain)
			return;
	if (keys->count < MAX_KEYS)
		keys->list[keys->count++] = key;
}

/* Add the key whose schedule has these round keys in a row. */
static void add_run(struct keys *keys, u8 run[][STATE_SIZE], int count)
{
	u8 key[AES_MAX_KEY];

	/* A 128-bit key that is used twice looks like a 256-bit key with equal halves. */
	if (count > 1 && same_state(run[0], run[1]))
		return;
	for (size_t len = STATE_SIZE; len + STATE_SIZE <= count * sizeof(*run); len += 8) {
		int round = aes_round_of_run(*run, len);

		if (round >= 0) {
			aes_find_key(key, len, *run, round);
			add_key(keys, key, len, true);
		}
	}
}

/* Take values at a stride for round keys, or for their InvMixColumns. */
static void add_printed_run(struct keys *keys, const struct shown *s, int stride, int count)
{
	u8 run[MAX_RUN - 1][STATE_SIZE];

	count = min_t(int, count, MAX_RUN - 1);
	for (int layout = 0; layout < LAYOUTS; layout++) {
		for (int i = 0; i < count; i++)
			memcpy(run[i], s[i * stride].bytes[layout], STATE_SIZE);
		add_run(keys, run, count);
		if (stride < 0) {
			mixcol_forward(*run, *run, 4 * count);
			add_run(keys, run, count);
		}
	}
}

/* Assume that values at a stride are the same step of successive rounds, and derive the keys. */
static void add_implied_run(struct keys *keys, struct reading (*r)[READINGS], int stride,
			    int count)
{
	u8 run[MAX_RUN - 1][STATE_SIZE];

	for (size_t how = 0; how < READINGS; how++) {
		for (int i = 0; i < count - 1; i++)
			xor_state(memcpy(run[i], r[i * stride][how].mixed, STATE_SIZE),
				  r[(i + 1) * stride][how].start);
		add_run(keys, run, count - 1);
	}
}

static void read_in_all_ways(struct reading *r, const struct shown *s)
{
	for (size_t how = 0; how < READINGS; how++, r++) {
		const struct history *h = &histories[how / LAYOUTS];

		memcpy(r->start, s->bytes[how % LAYOUTS], STATE_SIZE);
		if (h->mix || h->unmix)
			aes_apply(AES_MIX, h->mix, r->start);
		if (h->shift)
			aes_apply(AES_SHIFT, true, r->start);
		if (h->sub)
			aes_apply(AES_SUB, true, r->start);
		memcpy(r->mixed, r->start, STATE_SIZE);
		for (enum aes_step step = AES_SUB; step <= AES_MIX; step++)
			aes_apply(step, false, r->mixed);
	}
}

/*
 * Rounds mostly print alike, so the values of one kind stand at a fixed stride.  A run at a
 * negative stride is of decryption.
 */
static void add_runs(struct keys *keys, const struct shown *from, int total)
{
	struct reading readings[WINDOW][READINGS];

	for (int last = 0; last < total; last++) {
		read_in_all_ways(readings[last], from + last);
		for (int stride = 1; stride <= min_t(int, last, MAX_STRIDE); stride++) {
			int count = min_t(int, last / stride + 1, MAX_RUN);
			int first = last - (count - 1) * stride;

			add_printed_run(keys, from + first, stride, count);
			add_printed_run(keys, from + last, -stride, count);
			add_implied_run(keys, readings + first, stride, count);
			add_implied_run(keys, readings + last, -stride, count);
		}
	}
}

static void add_printed_keys(struct keys *keys, const struct trace_text *t, const struct shown *s)
{
	u8 key[AES_MAX_KEY];

	for (int layout = 0; layout < LAYOUTS && s->len; layout++) {
		read_bytes(key, s->value, s->len, t->order | layout * BY_ROW);
		add_key(keys, key, s->len, false);
	}
}

void list_keys(struct keys *keys, const struct trace_text *t, const struct shown *from,
	       size_t window)
{
	size_t len = t->q->key_len, left = t->end - from;
	u8 key[AES_MAX_KEY];

	if (len) {
		/* The key may be written as the standard writes it, whatever the text does. */
		add_key(keys, memcpy(key, t->q->key, len), len, true);
		add_key(keys, put_in_order(key, len, stated_order(&t->q->format)), len, true);
		return;
	}
	add_runs(keys, from, min_t(size_t, left, window));
	for (size_t i = 0; i < left && i < KEY_VALUES; i++)
		add_printed_keys(keys, t, from + i);
}
