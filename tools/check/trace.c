// SPDX-License-Identifier: GPL-2.0
/*
 * This file follows one block of a trace through AES, under one choice of key, direction and
 * starting place.  Each value must be met by stepping on from the last.  A value that is not
 * met takes the place that its label names, so that later steps are judged by their own input.
 */

#include "stages.h"

#define VALUES_IN_ROUND	5
#define TRIAL_VALUES	80

const struct value *next_state(const struct log *log, const struct value *v)
{
	while (v < log->values + log->count &&
	       (v->field->size < STATE_SIZE ||
		(is_tiny(v) && 2 * v->field->wide < v->field->count)))
		v++;
	return v;
}

static bool is_end(const struct walk *w, int at)
{
	return at == w->truth.count - 1;
}

static bool shows(const struct value *v, const u8 *state, int order)
{
	const u8 *bytes = bytes_of(v, STATE_SIZE);

	for (int i = 0; bytes && i < STATE_SIZE; i++)
		if (state[i] != bytes[(order & BY_ROW ? i % 4 * 4 + i / 4 : i) ^
				      (order & LAST_FIRST ? 15 : 0)])
			return false;
	return bytes;
}

/* This is a label such as "plaintext" or "output", which names an end and no step. */
static bool names_an_end(unsigned int sense)
{
	return sense & SAYS_SIDE && !(sense & (SAYS_STEP | SAYS_ROUND | SAYS_START));
}

/* Say whether the value is this state, which has the index at. */
static bool is_state(const struct walk *w, const struct value *v, const u8 *state, int at)
{
	bool is_outer = !at || is_end(w, at);

	if (v->in_grid)
		return shows(v, state, w->order | w->state_order);
	return (is_outer && shows(v, state, w->order)) ||
	       (shows(v, state, w->state_order) && !(is_outer && names_an_end(v->field->sense)));
}

/* Take the step at index at, and return false if it adds a round key that is not known. */
static bool take_step(const struct walk *w, int at, u8 *state)
{
	const struct aes_value *v = &w->truth.values[at];

	if (v->step == AES_ADD_KEY)
		xor_state(state, v[-1].bytes);
	else if (v->step <= AES_MIX)
		aes_apply(v->step, w->block.inverse, state);
	return v->step != AES_ADD_KEY || w->keyed;
}

static void doubt(struct walk *w, const struct value *v, const char *why)
{
	if (!w->doubt && !w->first.value) {
		w->doubt = why;
		w->doubtful = v;
	}
}

/* A value may show a state again, unless its label says that it is another. */
static bool may_repeat(const struct walk *w, unsigned int sense, int at)
{
	unsigned int first = w->block.inverse ? SAYS_CIPHER : SAYS_PLAIN | SAYS_BACK;
	const struct aes_value *v = &w->truth.values[at];
	int step = step_named(sense);

	if (step >= 0)
		return (int)v->step == step ||
		       (step == AES_MIX && v->round == aes_rounds(w->block.key_len));
	if (!at)
		return sense & first || !(sense & SAYS_SIDE & ~SAYS_IN);
	return !is_end(w, at) || !(sense & (first | SAYS_IN));
}

/* Count the value if it is the cipher key, or a round key in its turn or beside its state. */
static bool accept_key(struct walk *w, const struct value *v)
{
	size_t len = w->block.key_len;
	u8 key[AES_MAX_KEY];

	for (int order = 0; order < ORDERS && v->len > STATE_SIZE; order++)
		if (read_bytes(key, v, len, order) && !memcmp(key, w->block.key, len))
			return true;
	for (int at = 0; at < w->truth.count * ORDERS; at++) {
		const struct aes_value *k = &w->truth.values[at / ORDERS];

		if (k->step != AES_ROUND_KEY || !shows(v, k->bytes, at % ORDERS))
			continue;
		if (abs(k->round - w->last_key) != 1 && abs(at / ORDERS - w->at) > 4 && k->round &&
		    !is_end(w, at / ORDERS + 1))
			doubt(w, v, "a round key comes out of order");
		w->last_key = k->round;
		w->right[AES_ROUND_KEY] += !(w->used_keys >> k->round & 1);
		return true;
	}
	return false;
}

/* Return the index at which the true trace has this state, or -1. */
static int true_index(const struct walk *w, const struct value *v)
{
	const struct aes_value *found = NULL;
	u8 state[STATE_SIZE];

	if (w->keyed && !w->start && !names_key(v->field->sense) &&
	    !(v->field->sense & SAYS_REFERENCE) && read_state(state, w, v))
		found = aes_find_value(&w->truth, state);
	return found && found->step != AES_INPUT ? found - w->truth.values : -1;
}

/* Note the value as the departure, if it is the first.  It should have been the one at "at". */
static void depart(struct walk *w, const struct value *v, int at, const u8 *expected)
{
	struct departure *d = &w->first;

	w->wrong[w->truth.values[at].step]++;
	if (d->value)
		return;
	w->doubt = NULL;
	/* A step that changes nothing is wrong.  Any other true value may be only out of place. */
	if (true_index(w, v) >= 0 && !is_state(w, v, w->state, 1))
		doubt(w, v, "a value of the true trace comes out of order");
	*d = (struct departure){ v, w->truth.values[at] };
	d->spoils_from = d->expected.step == AES_ROUND_KEY ? at : w->at + 1;
	d->skips = at - w->at > 1 + (d->expected.step == AES_ADD_KEY);
	memcpy(d->input, w->state, STATE_SIZE);
	memcpy(d->expected.bytes, expected, STATE_SIZE);
}

/* A round key that the schedule does not give is wrong, but the design adds it next. */
static void take_key(struct walk *w, const struct value *v)
{
	struct aes_value *k = &w->truth.values[w->at];

	while (k < &w->truth.values[w->truth.count - 2] &&
	       (k->step != AES_ROUND_KEY || k->round <= w->last_key))
		k++;
	depart(w, v, k - w->truth.values, k->bytes);
	w->used_keys |= 1 << k->round;
	if (read_state(k->bytes, w, v))
		w->last_key = k->round;
}

/* Return the step that all of the field's known values have shown, or -1. */
static int step_shown(const struct walk *w, const struct field *f)
{
	unsigned int steps = w->steps[f->number];

	return steps && !(steps & (steps - 1)) ? __builtin_ctz(steps) : -1;
}

/* The label names a value's place, or else its field's other values do, or it is the next. */
static int place_of(const struct walk *w, const struct field *f)
{
	unsigned int sense = f->sense;
	const struct aes_value *v = w->truth.values;
	int step = step_named(sense), at = w->at + 1;
	bool ends_round = sense & SAYS_START || (sense & SAYS_ROUND && sense & SAYS_SIDE) ||
			  (sense & SAYS_TEXT && v[at].step == AES_MIX);

	if (names_an_end(sense) && !w->steps[f->number] && w->keyed)
		return w->truth.count - 1;
	if (step < 0 && !ends_round && step_shown(w, f) != AES_ROUND_KEY)
		step = step_shown(w, f);
	for (; !is_end(w, at); at++) {
		bool is_last = v[at + 1].round > v[at].round &&
			       (v[at].round || !(sense & SAYS_OUT));

		if (step >= 0 ? (int)v[at].step == step :
		    v[at].step != AES_ROUND_KEY && (is_last || !ends_round))
			break;
	}
	return at;
}

/* Return the index at which stepping on meets the value, or -1. */
static int seek(const struct walk *w, const struct value *v)
{
	u8 state[STATE_SIZE];

	memcpy(state, w->state, STATE_SIZE);
	for (int at = w->at + 1; at < w->truth.count && take_step(w, at, state); at++)
		if (w->truth.values[at].step != AES_ROUND_KEY && is_state(w, v, state, at))
			return at;
	return -1;
}

/* With no key, a value that follows AddRoundKey is not judged, so it must be known to follow it. */
static void doubt_open_value(struct walk *w)
{
	const struct field *f = w->open ? w->open->field : NULL;

	if (f && step_shown(w, f) < 0 && step_named(f->sense) != AES_ADD_KEY &&
	    !(f->sense & (SAYS_START | SAYS_TEXT | SAYS_BACK)) &&
	    !(f->sense & SAYS_ROUND && f->sense & SAYS_OUT))
		doubt(w, w->open, "this value could be a result, and no step shows it to be right");
}

/* With no key, a state shows the round key before it, once the steps since are undone. */
static void imply_key(struct walk *w, int at, const u8 *claimed)
{
	const struct aes_value *truth = w->truth.values;
	u8 key[STATE_SIZE], before[STATE_SIZE];
	int i = w->at + 1;

	memcpy(before, w->state, STATE_SIZE);
	for (; truth[i].step != AES_ADD_KEY; i++)
		take_step(w, i, before);
	memcpy(key, claimed, STATE_SIZE);
	for (; truth[at].step != AES_ADD_KEY; at--)
		if (truth[at].step <= AES_MIX)
			aes_apply(truth[at].step, !w->block.inverse, key);
	xor_state(key, before);
	if (at == i && truth[i].round == truth[w->start + 1].round + w->nimplied)
		memcpy(w->implied[w->nimplied++], key, STATE_SIZE);
}

/* Step on to index at, and put the value there.  It is right if it was met there. */
static void move_to(struct walk *w, const struct value *v, int at, bool met)
{
	const struct aes_value *truth = w->truth.values;
	u8 before[STATE_SIZE], state[STATE_SIZE], claimed[STATE_SIZE] = {};
	bool covered = true, readable = read_state(claimed, w, v);

	memcpy(state, w->state, STATE_SIZE);
	for (int i = w->at + 1; i <= at; i++) {
		memcpy(before, state, STATE_SIZE);
		covered &= take_step(w, i, state);
		w->right[truth[i].step] += met && truth[i].step != AES_ROUND_KEY;
		w->rounds += truth[i].round > truth[i - 1].round;
		w->confirmed |= met && truth[i].step == AES_ADD_KEY && !w->first.value &&
				truth[i].round >= w->first_proof;
	}
	/* A step is judged only from a value that is known to be a state. */
	if (!met && !w->first.value)
		doubt_open_value(w);
	if ((!readable || (covered && !met)) && (w->keyed || !w->doubt))
		depart(w, v, at, state);
	if (covered && readable && truth[at].step == AES_MIX && w->mixed)
		add_record(w->mixed, before, state, met ? state : claimed, STATE_SIZE, v->line);
	/* A value is a state if the next one follows from it. */
	w->first.is_state |= met && w->open && w->first.value == w->open;
	if (!covered && w->nimplied < 3)
		imply_key(w, at, claimed);
	w->stepped = w->stepped ?: v;
	if (w->open && met)
		w->steps[w->open->field->number] |= 1 << truth[w->at].step;
	w->open = met ? NULL : v;
	w->output = NULL;
	w->inner += met && !is_end(w, at) && !w->first.value;
	if (met || step_named(v->field->sense) >= 0)
		w->printed[truth[at].round] |= 1 << truth[at].step;
	memcpy(w->state, met ? state : claimed, STATE_SIZE);
	/* With no key, all rounds are alike, and there may be more than any cipher has. */
	w->at = at - (!w->keyed && truth[at].round > AES_MAX_ROUNDS - 3 ? VALUES_IN_ROUND : 0);
}

/* A table has empty cells for the steps that are not in its first row, or in its last round. */
static bool is_not_due(const struct walk *w, const struct value *v)
{
	unsigned int sense = v->len ? 0 : v->field->sense;

	if (is_end(w, w->at))
		return sense & (SAYS_SUB | SAYS_SHIFT | SAYS_MIX | SAYS_KEY) && !(sense & SAYS_ADD);
	if (!w->rounds)
		return sense & (SAYS_SUB | SAYS_SHIFT | SAYS_MIX);
	return sense & SAYS_MIX && w->rounds >= aes_rounds(w->keyed ? w->block.key_len : 16);
}

/* Say whether the value may be a banner, a footer or a time, and so need not be of the trace. */
static bool stands_aside(const struct walk *w, const struct value *v)
{
	const struct field *f = v->field;

	if ((v->unknown && v < w->anchor) || is_not_due(w, v))
		return true;
	return !(f->sense & (SAYS_STEP | SAYS_SIDE | SAYS_KEY | SAYS_START)) &&
	       !w->steps[f->number] &&
	       (f->sense & SAYS_OTHER || (f->count == 1 && (v < w->anchor || is_end(w, w->at))));
}

/* A fragment may seem to begin after the first AddRoundKey only because that was left out. */
static bool may_lack_first_key(const struct walk *w)
{
	return w->keyed && w->start == AFTER_FIRST_KEY && w->anchor->field->sense & SAYS_IN &&
	       !w->steps[w->anchor->field->number];
}

/* The block's input, a state, or the output that is expected may be printed again or early. */
static bool is_known(const struct walk *w, const struct value *v)
{
	unsigned int sense = v->field->sense;

	if (is_state(w, v, w->state, w->at) && may_repeat(w, sense, w->at) &&
	    !(w->at == w->start && may_lack_first_key(w)))
		return true;
	if (w->start || !names_an_end(sense))
		return false;
	return (is_state(w, v, w->block.input, 0) && may_repeat(w, sense, 0)) ||
	       (w->keyed && sense & SAYS_REFERENCE && is_state(w, v, w->truth.output, 0));
}

static bool is_next_input(const struct walk *w, const struct value *v)
{
	return v->field == w->anchor->field && v->field->sense & SAYS_SIDE && !w->start &&
	       !w->steps[v->field->number];
}

enum outcome { TAKEN, PASSED_OVER, ENDS_BLOCK };

static enum outcome take_value(struct walk *w, const struct value *v)
{
	unsigned int sense = v->field->sense;
	u8 *steps = &w->steps[v->field->number];
	bool is_key = w->keyed && (names_key(sense) || step_shown(w, v->field) == AES_ROUND_KEY);
	int at;

	if (v == w->anchor || is_known(w, v))
		return TAKEN;
	if (w->keyed && (is_key || !(sense & (SAYS_STEP | SAYS_SIDE))) && accept_key(w, v)) {
		if (!*steps && !is_key && v->field != w->anchor->field)
			*steps = 1 << AES_ROUND_KEY;
		return TAKEN;
	}
	at = v > w->anchor ? seek(w, v) : -1;
	if (at >= 0)
		*steps |= 1 << w->truth.values[at].step;
	else if (stands_aside(w, v))
		return PASSED_OVER;
	else if (is_end(w, w->at) && step_shown(w, v->field) == AES_MIX)
		depart(w, v, w->at, w->state);
	if (at < 0 && (is_end(w, w->at) || (v < w->anchor && !is_key) || is_next_input(w, v)))
		return ENDS_BLOCK;
	if (at < 0 && is_key)
		take_key(w, v);
	else
		move_to(w, v, at >= 0 ? at : place_of(w, v->field), at >= 0);
	return TAKEN;
}

/* The label says that this is the cipher's output, and is not one that each round has. */
static bool names_output(const struct walk *w, const struct field *f)
{
	unsigned int last = w->block.inverse ? SAYS_PLAIN | SAYS_BACK : SAYS_CIPHER;

	return !(f->sense & SAYS_STEP) &&
	       (f->sense & last ||
		(f->sense & (SAYS_OUT | SAYS_DESIGN) && f->count < (size_t)w->rounds));
}

/* The value shows the current state. */
static void note_state(struct walk *w, const struct value *v)
{
	u8 *shown = &w->shown[v->field->number];

	w->latest = v;
	if (names_output(w, v->field))
		w->output = v;
	if (w->stalled && w->stalled->field == v->field)
		w->stalled = NULL;
	if (*shown == w->at && w->at && !is_end(w, w->at))
		w->stalled = v;
	*shown = w->at;
}

/* With no key, the cipher's end is not known, so a label for that does not place a value. */
static bool is_in_its_place(const struct walk *w, const struct field *f)
{
	if (w->steps[f->number] || f->sense & SAYS_STEP)
		return true;
	return f->sense & ~SAYS_OTHER && (w->keyed || w->first.expected.step == AES_MIX);
}

static bool lacks_a_step(const struct walk *w)
{
	const u8 *printed = w->printed;

	for (int round = 2; round < w->truth.values[w->at].round; round++)
		if (printed[round] && printed[round - 1] & printed[round + 1] & ~printed[round])
			return true;
	return false;
}

/* A cipher with a round too few shows just the true trace, up to that round's ShiftRows. */
static bool stops_as_if_short(const struct walk *w)
{
	const struct aes_value *v = &w->truth.values[w->at];

	return w->keyed && v->round == aes_rounds(w->block.key_len) - 1 &&
	       w->printed[v->round - 1] & ~w->printed[v->round] & 1 << AES_MIX;
}

/* A trial has seen enough once more is wrong than right.  A wrong schedule may come first. */
static bool is_settled(const struct walk *w, size_t taken)
{
	size_t right = w->right[AES_SUB] + w->right[AES_MIX] + w->right[AES_ROUND_KEY];
	size_t most = 4 * right + (w->start ? 2 : 8 + w->wrong[AES_ROUND_KEY]);

	return !w->mixed && (taken > TRIAL_VALUES || (w->first.value && taken > most));
}

/* Rounds belong together if they begin with an input, or are ten and the last does not mix. */
static bool is_one_cipher(const struct walk *w)
{
	return (!w->start && w->anchor->field->sense & SAYS_SIDE) ||
	       (w->rounds >= 10 && (size_t)w->rounds == w->right[AES_MIX] + 1);
}

/* These show only once the block has ended. */
static void finish_block(struct walk *w, const struct value *end)
{
	const struct value *wrong = w->first.value;

	for (int n = 1; wrong && w->mixed && n < 2 * TRIAL_VALUES && wrong + n < end; n++)
		w->first.recovers |= true_index(w, wrong + n) >= w->first.spoils_from;
	if (w->keyed && !is_end(w, w->at) && w->output && !wrong)
		depart(w, w->output, w->truth.count - 1, w->truth.output);
	if (w->first.value)
		w->first.is_state |= is_in_its_place(w, w->first.value->field);
	if (w->keyed && w->stalled)
		doubt(w, w->stalled, "the state stops changing before the cipher ends");
	if (may_lack_first_key(w))
		doubt(w, w->anchor, "if this is the input, the first AddRoundKey is left out");
	if (w->nimplied == 3 && is_one_cipher(w))
		doubt(w, w->anchor, "no key schedule gives what AddRoundKey adds in this block");
	doubt_open_value(w);
	if (stops_as_if_short(w))
		doubt(w, w->latest, "the trace stops as a cipher with one round too few would");
	if (lacks_a_step(w))
		doubt(w, w->latest, "a round above lacks a step that its neighbours show");
}

const struct value *follow_block(struct walk *w, const struct log *log, const struct value *v)
{
	const struct value *end = log->values + log->count;
	enum outcome outcome;

	w->at = w->start;
	w->last_key = -1;
	memcpy(w->state, w->block.input, STATE_SIZE);
	if (step_named(w->anchor->field->sense) >= 0)
		w->printed[w->truth.values[w->at].round] = 1 << w->truth.values[w->at].step;
	for (size_t taken = 0; v < end && !is_settled(w, taken); v = next_state(log, v + 1)) {
		if (is_end(w, w->at) && is_next_input(w, v) && next_state(log, v + 1) < end)
			break;
		outcome = take_value(w, v);
		if (outcome == ENDS_BLOCK)
			break;
		if (outcome == PASSED_OVER)
			continue;
		if (is_state(w, v, w->state, w->at))
			note_state(w, v);
		else if (v == w->anchor || is_state(w, v, w->block.input, 0))
			w->latest = v;
		v->field->judged |= !!w->mixed;
		taken += v > w->anchor;
	}
	finish_block(w, end);
	return v;
}
