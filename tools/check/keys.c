// SPDX-License-Identifier: GPL-2.0
/*
 * This file chooses the key, the direction and the starting place of a block in a trace, by
 * following its first values under each choice.  A fragment may show no key at all.
 */

#include "stages.h"

#define ANCHORS		3	/* So many values are tried as the first state, and as a key. */
#define WINDOW		1000	/* The key must come within so many values. */
#define CONFIRMED	1000	/* This is the least score of a key that is found. */

struct finder {
	const struct log *log;
	const struct value *from, *end;
	struct walk *best;
	u8 implied[3][STATE_SIZE];	/* The best walk without a key implied these round keys. */
	int nimplied;
	int score;
	bool continues, had_key;	/* A block came before this one, and had a key. */
	bool done;		/* No choice could fit better. */
};

/* The states before and after MixColumns alone are records, and no trace. */
static bool shows_steps(const struct walk *w)
{
	unsigned int printed = 0;

	for (int round = 0; round <= AES_MAX_ROUNDS; round++)
		printed |= w->printed[round];
	if (printed & 1 << AES_SUB || w->right[AES_SUB])
		return printed & (1 << AES_SHIFT | 1 << AES_MIX);
	return printed == (1 << AES_SHIFT | 1 << AES_MIX | 1 << AES_ADD_KEY);
}

/* A key that a further value confirms beats any other reading.  0 is for what is no trace. */
static int score_of(const struct finder *x, const struct walk *w)
{
	int score = 200 + !w->start;

	for (int step = AES_SUB; step <= AES_ROUND_KEY; step++)
		score += 8 * w->right[step] - 2 * w->wrong[step];
	if (w->right[AES_ROUND_KEY] > 1 || (w->confirmed && (w->inner || x->continues)))
		return CONFIRMED + score;
	if (w->keyed ? !w->is_sure : x->had_key || x->log->numbered < 3)
		return 0;
	if (shows_steps(w))
		return score;
	/* Where nothing agrees, a slip may yet explain the rounds after a key and an input. */
	return w->keyed && !w->start && w->wrong[AES_ADD_KEY] + w->wrong[AES_MIX] > 2 &&
	       w->first.value->field->sense & (SAYS_ROUND | SAYS_STEP);
}

/* The first state is the input if its label allows that, or else anything that it allows. */
static bool may_start_at(const struct walk *w, unsigned int sense)
{
	const struct aes_value *v = &w->truth.values[w->start];
	int step = step_named(sense & ~SAYS_IN);

	if (v->step == AES_ROUND_KEY || (sense & SAYS_INVERSE && step >= 0 && !w->block.inverse))
		return false;
	if (step >= 0)
		return (int)v[!!(sense & SAYS_IN)].step == step;
	if (!w->start)
		return w->keyed || !(sense & SAYS_START) || sense & SAYS_SIDE;
	return !(sense & (w->keyed ? SAYS_SIDE & ~SAYS_IN : SAYS_PLAIN)) &&
	       (v[1].round > v->round || !(sense & (SAYS_SIDE | SAYS_START)));
}

static void try_walk(struct finder *x, const struct walk *start)
{
	struct walk w = *start;
	int score = follow_block(&w, x->log, x->from) > w.anchor ? score_of(x, &w) : 0;

	if (!w.keyed && (!x->nimplied || score > x->score)) {
		memcpy(x->implied, w.implied, sizeof(x->implied));
		x->nimplied = w.nimplied;
	}
	if (score <= x->score)
		return;
	x->score = score;
	*x->best = *start;
	x->best->confirmed = x->score > CONFIRMED;
	x->done = x->best->confirmed && !w.start && !w.first.value && w.at == w.truth.count - 1;
}

static bool read_input(u8 *input, const struct walk *w, const struct value *v)
{
	return v->in_grid ? read_state(input, w, v) : read_bytes(input, v, STATE_SIZE, w->order);
}

/* Try each form of the cipher from its input, and from so many later places. */
static void try_anchor(struct finder *x, struct walk w, int places)
{
	int rounds = aes_rounds(w.block.key_len);
	unsigned int used = w.used_keys;

	if (!read_input(w.block.input, &w, w.anchor))
		return;
	for (int n = 0; n < 2 + AES_FORMS && !x->done; n++) {
		w.block.inverse = n >= 2;
		w.block.form = n >= 2 ? n - 2 : n;
		w.used_keys = 0;
		for (int r = 0; r <= rounds; r++)
			w.used_keys |= (used >> r & 1) << (n >= 2 ? rounds - r : r);
		aes_trace(&w.truth, &w.block);
		for (w.start = 0; w.start <= places && w.start < w.truth.count - 1; w.start++)
			if (may_start_at(&w, w.anchor->field->sense))
				try_walk(x, &w);
	}
}

/* With no key, all rounds are alike.  Only a text's first state may be deep in a keyed block. */
static int last_start(const struct finder *x, const struct walk *w, int anchors_tried)
{
	if (!w->keyed)
		return AFTER_FIRST_KEY + 6;
	if (anchors_tried || !w->is_sure)
		return 0;
	return x->continues ? AFTER_FIRST_KEY : (int)ARRAY_SIZE(w->truth.values);
}

static bool is_in_schedule(const u8 *key, size_t len, const u8 *round_key)
{
	struct aes_block block = { .inverse = true, .key_len = len };
	const struct aes_value *found;
	struct aes_trace truth;

	memcpy(block.key, key, len);
	for (; block.form <= AES_EQUIVALENT; block.form += AES_EQUIVALENT) {
		aes_trace(&truth, &block);
		found = aes_find_value(&truth, round_key);
		if (found && found->step == AES_ROUND_KEY)
			return true;
	}
	return false;
}

/* used has a bit for each round key that gave the key, and so cannot confirm it. */
static void try_key(struct finder *x, struct walk w, const u8 *key, size_t len, unsigned int used)
{
	int tried = 0;

	w.keyed = key;
	w.used_keys = used;
	w.block.key_len = len;
	if (key)
		memcpy(w.block.key, key, len);
	for (const struct value *v = x->from; v < x->end && tried < ANCHORS;
	     v = next_state(x->log, v + 1)) {
		if (names_key(v->field->sense) ||
		    (key && !(v->field->sense & SAYS_SIDE) && bytes_of(v, STATE_SIZE) &&
		     is_in_schedule(key, len, bytes_of(v, STATE_SIZE))))
			continue;
		w.anchor = v;
		try_anchor(x, w, last_start(x, &w, tried++));
	}
}

/*
 * Run the schedule backwards from a field's first round keys, which may rise or fall.  They are
 * taken for the first or the last of the schedule, or for any that the next one bears out.
 * Return whether it bore one out.
 */
static bool try_key_length(struct finder *x, struct walk w, u8 keys[][STATE_SIZE], int count,
			   size_t len)
{
	int two = len > STATE_SIZE, last = aes_rounds(len) - two;
	u8 pair[2 * STATE_SIZE], key[AES_MAX_KEY];
	bool has_next = count > 1 + two && memcmp(keys[two], keys[1 + two], STATE_SIZE) &&
			memcmp(keys[0], keys[1 + two], STATE_SIZE);
	bool found = false, was_sure = w.is_sure;

	w.first_proof *= 1 + two;
	for (int n = 0; n < 3 * (last + 1) && !x->done; n++) {
		enum { RISING, FALLING, EQUIVALENT } falls = n % 3;
		int round = n / 3;
		bool at_end = abs(round - (falls ? last : 0)) <= (count == 1) &&
			      (falls != EQUIVALENT || two);
		bool borne_out;

		memcpy(pair, keys[falls && two], STATE_SIZE);
		memcpy(pair + STATE_SIZE, keys[!falls], STATE_SIZE);
		for (int i = 0; falls == EQUIVALENT && i <= two; i++)
			if (round + i && round + i < aes_rounds(len))
				aes_apply(AES_MIX, false, pair + i * STATE_SIZE);
		aes_find_key(key, len, pair, round);
		borne_out = has_next && is_in_schedule(key, len, keys[1 + two]);
		found |= borne_out;
		w.is_sure = was_sure || borne_out;
		if (at_end || borne_out)
			try_key(x, w, key, len, (two ? 3 : 1) << round);
	}
	return found;
}

/* Any two round keys make a longer key, so that is tried only if a shorter is not borne out. */
static void try_round_keys(struct finder *x, const struct walk *w, u8 keys[][STATE_SIZE], int count)
{
	size_t longest = count > 2 ? AES_MAX_KEY : STATE_SIZE;

	for (size_t len = STATE_SIZE; count && len <= longest; len += 8)
		if (try_key_length(x, *w, keys, count, len))
			return;
}

/* A key may be laid out as the input is, as the states are, or as the standard writes it. */
static void try_value_as_key(struct finder *x, const struct walk *w, const struct value *v)
{
	u8 key[AES_MAX_KEY], keys[3][STATE_SIZE] = {};

	for (int order = 0, count = 0; order < ORDERS; order++, count = 0) {
		if (order && order != w->order && order != w->state_order)
			continue;
		for (const struct value *k = v; k < x->end && count < 3; k++)
			if (k->field == v->field)
				count += read_bytes(keys[count], k, STATE_SIZE, order);
		if (v->len <= STATE_SIZE)
			try_round_keys(x, w, keys, count);
		else if (read_bytes(key, v, key_length(v), order))
			try_key(x, *w, key, key_length(v), 1);
	}
}

/* A key that is given, or has a label, must be used.  With neither, the first values may be one. */
static void try_keys(struct finder *x, struct walk *w, const struct question *q)
{
	const struct value *v = x->from;
	u8 key[AES_MAX_KEY];

	for (int n = 0; q->key_len && n <= !!w->order; n++) {
		put_in_order(memcpy(key, q->key, q->key_len), q->key_len, n ? 0 : w->order);
		try_key(x, *w, key, q->key_len, 0);
	}
	if (q->key_len)
		return;
	while (v < x->end && !names_key(v->field->sense))
		v = next_state(x->log, v + 1);
	if (v < x->end) {
		try_value_as_key(x, w, v);
		return;
	}
	w->is_sure = false;
	v = x->from;
	for (int n = 0; n < ANCHORS && v < x->end; n++, v = next_state(x->log, v + 1))
		if (!(v->field->sense & (SAYS_SIDE | SAYS_STEP)))
			try_value_as_key(x, w, v);
	x->nimplied = 0;
	try_key(x, *w, NULL, AES_MAX_KEY, 0);
	/* A trace shows its round keys, in what each AddRoundKey changes. */
	w->first_proof = 1;
	try_round_keys(x, w, x->implied, x->nimplied);
}

int find_block(struct walk *w, const struct log *log, const struct question *q,
	       const struct value *from)
{
	size_t count = min_t(size_t, log->values + log->count - from, WINDOW);
	struct finder x = { log, from, from + count, w, .continues = w->anchor, w->keyed };
	const struct walk before = *w;

	/* States may be printed by rows, where the input and the output are not. */
	for (int n = 0; n < (x.continues ? 1 : 2 * ORDERS) && !x.done; n++) {
		struct walk blank = { .order = stated_order(&q->format) ^ n % ORDERS,
				      .is_sure = true };

		blank.state_order = blank.order ^ (n < ORDERS ? 0 : BY_ROW);
		if (x.continues) {
			blank.order = before.order;
			blank.state_order = before.state_order;
		}
		if (before.keyed)
			try_key(&x, blank, before.block.key, before.block.key_len, ~0);
		if (!x.done)
			try_keys(&x, &blank, q);
	}
	return x.done ? PERFECT_FIT : x.score;
}
