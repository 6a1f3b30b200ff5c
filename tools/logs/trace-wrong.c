// SPDX-License-Identifier: GPL-2.0
/*
 * The third step, for the value at which a block breaks off.  It may be a stray print, an IV or a
 * tag, so it is blamed only if something shows which value of the block it was meant to be: its
 * bytes, its label, or a fault that gives it.
 */

#include "model.h"
#include "trace-steps.h"

#define NEAR_BYTES	6	/* right bytes that are no accident */

/* Count the bytes that agree.  Equal bytes count once, since zeros agree by accident. */
static int count_agreeing(const u8 *a, const u8 *b)
{
	bool seen[256] = {};
	int count = 0;

	for (int i = 0; i < STATE_SIZE; i++) {
		count += a[i] == b[i] && !seen[a[i]];
		seen[a[i]] |= a[i] == b[i];
	}
	return count;
}

static bool is_ahead(const struct suspect *x, const struct fact *f)
{
	return (f->role == STATE || f->role == OUTPUT) && f->place > x->block.last.place;
}

/* Return the round key or later state that shares most bytes with the suspect, or NULL. */
static const struct fact *by_bytes(const struct suspect *x)
{
	const struct fact *nearest = NULL;
	int most = NEAR_BYTES - 1;

	for_each_fact(f, &x->truth) {
		int agreeing = count_agreeing(bytes_in(&x->block, x->s), f->bytes);

		if ((f->role == KEY || is_ahead(x, f)) && agreeing > most) {
			most = agreeing;
			nearest = f;
		}
	}
	return nearest;
}

/* Return whether a true value follows the suspect, which a real fault would have corrupted. */
static bool recovers(const struct suspect *x, enum role kind, const struct fact *expected)
{
	int count = min_t(size_t, x->t->end - x->s, LATER_VALUES);

	for (const struct shown *s = x->s + 1; s < x->s + count; s++)
		for_each_fact(f, &x->truth)
			if (f->role == kind && is_ahead(x, f) && layouts_of(s, f->bytes) &&
			    (!expected || f->place >= expected->place))
				return true;
	return false;
}

/* Return the state or round key that is due next under the suspect's label, or NULL. */
static const struct fact *by_label(const struct suspect *x)
{
	const struct block *b = &x->block;
	u64 steps = 0, keys = 0;

	if (!b->key_is_certain)
		return NULL;
	for_each_shown(s, b) {
		if (!same_label(s, x->s))
			continue;
		/* The label of decryption's first state may or may not mean AddRoundKey. */
		if (s->fact.role == STATE && (s->fact.round || !b->aes.inverse))
			steps |= step_bit(&s->fact);
		if (s->fact.role == KEY)
			keys |= 1 << s->fact.round;
	}
	for_each_fact(f, &x->truth) {
		/* A design need not keep its output where it keeps its states. */
		if (is_ahead(x, f) && steps << STEPS_IN_ROUND & step_bit(f))
			return f->role == OUTPUT && recovers(x, OUTPUT, f) ? NULL : f;
		if (f->role == KEY && !steps && f->round >= 2 && keys >> (f->round - 2) == 3)
			return f;
	}
	return NULL;
}

/* Return the state after this round's MixColumns, if a fault of that step gives the suspect. */
static const struct fact *by_fault_of_mixing(const struct suspect *x)
{
	struct claim mixes = collect_mixes(x);
	struct diagnosis d = {};

	if (mixes.len)
		diagnose(&d, &mixes);
	claim_free(&mixes);
	return d.certain && !d.findings->misses ? next_mixing(x) : NULL;
}

/* A mode of operation XORs the input or the output with another value of the text. */
static bool differs_by_a_value(const struct suspect *x)
{
	const struct shown *first = x->s - min_t(size_t, x->s - x->t->values, 2 * WINDOW);
	u8 difference[STATE_SIZE];

	xor_state(memcpy(difference, x->expected->bytes, STATE_SIZE), bytes_in(&x->block, x->s));
	for (const struct shown *s = first; s < x->s; s++)
		if (s->fact.role != KEY && s->fact.role != STATE && layouts_of(s, difference))
			return x->expected->role == OUTPUT || !x->block.steps;
	return false;
}

bool output_follows(const struct suspect *x, size_t within)
{
	const struct shown *end = x->s + 1 + min_t(size_t, within, x->t->end - x->s - 1);

	for_each_fact(f, &x->truth)
		for (const struct shown *s = x->s + 1; f->role == OUTPUT && s < end; s++)
			if (layouts_of(s, f->bytes))
				return true;
	return false;
}

/* Return whether the suspect is due before the output, and the true output comes straight after. */
static bool leads_to_output(const struct suspect *x)
{
	return x->expected && x->expected->role != OUTPUT && output_follows(x, 1);
}

static bool is_misprint(const struct suspect *x)
{
	const u8 *bytes = bytes_in(&x->block, x->s);
	int wrong = 0;

	for (int i = 0; i < STATE_SIZE; i++)
		wrong += x->expected->bytes[i] != bytes[i];
	return wrong == 1;
}

bool take_suspect(struct suspect *x, const struct trace_text *t, const struct block *b)
{
	*x = (struct suspect){ t, *b, .s = b->end, .before = b->end - 1 };
	if (x->s == t->end || x->s->len > STATE_SIZE || b->last.role == OUTPUT)
		return false;
	/* A register that has been cleared is no attempt at a state. */
	if (x->s->len && count_agreeing(*x->s->bytes, *x->s->bytes) < NEAR_BYTES)
		return false;
	while (x->before > t->values && !layouts_of(x->before, b->last.bytes))
		x->before--;
	/* Any value can pass for the first state, even a wrong one in a list of round keys. */
	if (b->first.place == b->last.place && x->before > b->begin + 1 &&
	    same_label(x->before, x->before - 1))
		return false;
	compute_truth(&x->truth, &b->aes);
	/* A true value is only out of order. */
	for_each_fact(f, &x->truth)
		if (layouts_of(x->s, f->bytes) & b->layouts[x->s->value->in_grid])
			return false;
	return true;
}

static bool is_certainly_wrong(struct suspect *x)
{
	if (!x->s->len)
		return by_label(x);
	x->expected = x->expected ?: by_bytes(x) ?: by_label(x) ?: by_fault_of_mixing(x);
	/* If the trace goes on right, a value that is far off may be a stray print. */
	if (recovers(x, STATE, x->expected) || leads_to_output(x))
		return x->expected && is_misprint(x);
	if (x->block.key_is_certain && !x->block.is_guess)
		find_cause(x);
	return x->expected && !differs_by_a_value(x);
}

/* A fault in the first round leaves little or nothing to confirm a block, so that takes a guess. */
bool find_wrong_value(struct suspect *x, const struct trace_text *t)
{
	const struct block *first = t->blocks, *last = last_block(t);
	bool begins_with_strays = !first || first->begin > t->values;
	struct block other;

	if (begins_with_strays && guess_by_slip(x, t, t->values, t->values))
		return is_certainly_wrong(x);
	/* After a fault, later rounds are right for another input, so such a block is no proof. */
	if (!last || last->end == t->end ||
	    (begins_with_strays && first->aes.key_len && first->first.role != INPUT))
		return false;
	if (last->aes.key_len && last->last.round <= 2 &&
	    guess_by_slip(x, t, last->begin, last->end))
		return is_certainly_wrong(x);
	if (take_suspect(x, t, last) && is_certainly_wrong(x))
		return true;
	/* Until its first InvMixColumns, decryption does not show if it is the equivalent form. */
	other = *last;
	other.aes.form ^= AES_EQUIVALENT | AES_SWAPPED;
	return last->aes.inverse && last->last.keys == 1 && take_suspect(x, t, &other) &&
	       is_certainly_wrong(x);
}
