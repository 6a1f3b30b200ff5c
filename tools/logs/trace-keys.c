// SPDX-License-Identifier: GPL-2.0
/* The keys that a trace may be under, as its own values suggest them */

#include "model.h"
#include "trace-steps.h"

#define MAX_STRIDE	12	/* values that one round may print */
#define FIRST_VALUES	12	/* values that may come before the second round */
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

/* A value, taken for one state of a round in one layout: the first and last states of that round */
struct reading {
	u8 start[STATE_SIZE], mixed[STATE_SIZE];
};

static void add_key(struct keys *keys, const u8 *bytes, size_t len, enum key_source source)
{
	struct key key = { { .key_len = len }, source };

	memcpy(key.aes.key, bytes, len);
	for (int i = 0; i < keys->count; i++)
		if (same_key(&keys->list[i].aes, &key.aes) && keys->list[i].source <= source)
			return;
	if (keys->count < MAX_KEYS)
		keys->list[keys->count++] = key;
}

/* Add the key whose schedule has these round keys in a row. */
static void add_run(struct keys *keys, u8 run[][STATE_SIZE], int count)
{
	u8 key[AES_MAX_KEY];

	for (size_t len = STATE_SIZE; len + STATE_SIZE <= count * sizeof(*run); len += 8) {
		int round = aes_round_of_run(*run, len);

		if (round >= 0) {
			aes_find_key(key, len, *run, round);
			add_key(keys, key, len, FROM_SCHEDULE);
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

/* Take values at a stride for the same stage of successive rounds. */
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

static bool is_added(const u8 *key, const struct shown *from, int total)
{
	u8 sum[STATE_SIZE];

	for (int i = 0; i < total; i++) {
		xor_state(memcpy(sum, key, STATE_SIZE), *from[i].bytes);
		for (int j = i + 1; j < total; j++)
			if (layouts_of(from + j, sum))
				return true;
	}
	return false;
}

/*
 * A lone round key could be of any round, and of any size of key.  Take it for one of the first
 * two that AES-128 adds, in either direction.
 */
static void add_lone_round_key(struct keys *keys, const u8 *round_key)
{
	static const int rounds[] = { 0, 10, 1, 9 };
	u8 key[STATE_SIZE];

	for (size_t i = 0; i < ARRAY_SIZE(rounds); i++) {
		aes_find_key(key, STATE_SIZE, round_key, rounds[i]);
		add_key(keys, key, STATE_SIZE, FROM_ROUND_KEY);
	}
}

static void add_printed_keys(struct keys *keys, const struct trace_text *t,
			     const struct shown *from, int total)
{
	u8 key[AES_MAX_KEY];

	for (const struct shown *s = from; s < from + total; s++) {
		for (int layout = 0; layout < LAYOUTS && s->len; layout++) {
			read_bytes(key, s->value, s->len, t->order | layout * BY_ROW);
			if (s < from + KEY_VALUES)
				add_key(keys, key, s->len, FROM_VALUE);
			if (s->len == STATE_SIZE && is_added(key, from, total))
				add_lone_round_key(keys, key);
		}
	}
}

/* If the first value is the input, the round after it shows what the first AddRoundKey adds. */
static void add_first_round_key(struct keys *keys, const struct trace_text *t, struct shown *from)
{
	u8 key[STATE_SIZE], *sum;
	struct truth truth;
	struct block round;

	if (from + 1 == t->end || !find_round(&round, t, from + 1))
		return;
	/* In the first round, no InvMixColumns comes between AddRoundKey and the other steps. */
	compute_truth(&truth, &round.aes);
	sum = truth.facts[truth.facts[1].step == AES_MIX].bytes;
	xor_state(sum, from->bytes[from->value->in_grid]);
	aes_find_key(key, STATE_SIZE, sum, round.aes.inverse * aes_rounds(STATE_SIZE));
	add_key(keys, key, STATE_SIZE, FROM_SUM);
}

void list_keys(struct keys *keys, const struct trace_text *t, struct shown *from, size_t window)
{
	size_t len = t->q->key_len, left = t->end - from;
	u8 key[AES_MAX_KEY];

	if (len) {
		/* The key may be written as the standard writes it, whatever the text does. */
		add_key(keys, memcpy(key, t->q->key, len), len, KNOWN_KEY);
		add_key(keys, put_in_order(key, len, stated_order(&t->q->format)), len, KNOWN_KEY);
		return;
	}
	add_runs(keys, from, min_t(size_t, left, window));
	add_printed_keys(keys, t, from, min_t(size_t, left, FIRST_VALUES));
	add_first_round_key(keys, t, from);
}
