// SPDX-License-Identifier: GPL-2.0
/*
 * The third step, for values that are all true.  A true value can still be in a wrong role, such
 * as an output that comes a round early.  Each rule returns a reason for status 2, or NULL.
 */

#include <ctype.h>

#include "trace-steps.h"

#define SAME_STEP_IN_EACH_ROUND	0x1111111111111111ULL

/* What one label shows in one block */
struct habit {
	u64 steps;		/* step_bit() of each state, but for the input and the output */
	u64 repeats;		/* those that it shows more than once */
	const struct shown *last_state, *last_key;
	const struct shown *skipping_key;	/* the first that does not follow the last */
	size_t keys;
	bool shows_output;
};

/* One value, and all that a rule may know of it */
struct evidence {
	const struct trace_text *t;
	const struct block *b;
	const struct shown *s;
	const struct habit *label;
	u64 reached;		/* step_bit() of each true state, up to the block's last */
	int last_state;		/* place of the block's last STATE */
};

static int rounds_of(const struct block *b)
{
	return aes_rounds(b->aes.key_len);
}

static bool is_cipher_key(const struct block *b, const struct shown *s)
{
	return s->fact.role == KEY && s->fact.round == b->aes.inverse * rounds_of(b);
}

static bool is_middle_key(const struct block *b, const struct shown *s)
{
	return s && s->fact.role == KEY && s->fact.round % rounds_of(b);
}

static void learn_habit(struct habit *h, const struct block *b, const struct shown *s)
{
	if (s->fact.role == STATE || s->fact.role == UNUSED) {
		h->repeats |= h->steps & step_bit(&s->fact);
		h->steps |= step_bit(&s->fact);
		h->last_state = s;
	}
	if (is_middle_key(b, s) && is_middle_key(b, h->last_key) &&
	    abs(s->fact.round - h->last_key->fact.round) > 1)
		h->skipping_key = h->skipping_key ?: s;
	h->last_key = s->fact.role == KEY ? s : h->last_key;
	h->keys += s->fact.role == KEY;
	h->shows_output |= s->fact.role == OUTPUT;
}

static const char *key_is_out_of_order(const struct evidence *e)
{
	const struct habit *h = e->label;
	bool poses_as_output = h->shows_output && h->keys == 1 && is_middle_key(e->b, e->s);

	if (e->s == h->skipping_key || (e->s == h->last_key && poses_as_output))
		return "under this label, a round key comes out of order";
	return NULL;
}

/*
 * A result can equal a key, as zeros do under a key of zeros.  So doubt a label that begins
 * after a state and shows just one key, unless that key is added there.
 */
static const char *key_may_be_result(const struct evidence *e)
{
	const struct field *f = e->s->value->field;
	const struct shown *state = e->s;
	const struct fact *key = &e->s->fact;

	if (key->role != KEY || e->s->value != *f->values || count_kinds(f, 0, f->count) > 1)
		return NULL;
	while (state > e->b->begin && state->fact.role != STATE)
		state--;
	if (state->fact.role != STATE)
		return NULL;
	if (e->s[-1].fact.role != OUTPUT &&
	    (key->keys == state->fact.keys || key->place + 1 == state->fact.place))
		return NULL;
	return "this value is a key, but could be meant as a result";
}

/* Doubt a label that skips a round.  The last is exempt, since it often has its own labels. */
static const char *next_round_lacks_it(const struct evidence *e)
{
	u64 steps = e->label->steps, bit = step_bit(&e->s->fact), next = bit << STEPS_IN_ROUND;

	if (e->s->fact.role != STATE || !(next & e->reached & ~steps))
		return NULL;
	if (steps & next << STEPS_IN_ROUND ||
	    (steps & (bit >> STEPS_IN_ROUND) && e->s->fact.keys + 1 < rounds_of(e->b)))
		return "the next round lacks a step that this one shows";
	return NULL;
}

static const char *state_stalls(const struct evidence *e)
{
	if (e->s == e->label->last_state && e->label->repeats == step_bit(&e->s->fact))
		return "the state stops changing before the cipher ends";
	return NULL;
}

/* Return whether the value is a step of the last round, printed as the round before prints it. */
static bool is_last_rounds_step(const struct evidence *e)
{
	const struct fact *f = &e->s->fact, *before = &e->s[-1].fact;

	return f->role == STATE && before->round == rounds_of(e->b) &&
	       before->place == f->place - 1 && e->b->steps << STEPS_IN_ROUND & step_bit(f);
}

/* Return whether the last round key and the output come next. */
static bool gets_last_key(const struct evidence *e)
{
	return e->s + 2 < e->b->end && e->s[1].fact.role == KEY &&
	       e->s[1].fact.place == e->s->fact.place + 1 && e->s[2].fact.role == OUTPUT;
}

/* Doubt a last state that could be meant as the output, as its label never showed that step. */
static const char *output_comes_early(const struct evidence *e)
{
	const struct fact *f = &e->s->fact;
	bool is_last = f->role == UNUSED || (f->role == STATE && f->place == e->last_state);

	if (is_last && f->place > e->b->first_state + PLACES_IN_ROUND &&
	    !(e->label->steps & SAME_STEP_IN_EACH_ROUND << f->step & ~step_bit(f)) &&
	    !is_last_rounds_step(e) && !gets_last_key(e))
		return "if this is the output, the steps after it are left out";
	return NULL;
}

/* Doubt a first state that could be meant as the input, although the first key is in it. */
static const char *input_has_its_key(const struct evidence *e)
{
	u64 first = step_bit(&e->b->first);

	if (e->b->first.place == AFTER_FIRST_KEY && e->b->key_is_certain &&
	    (e->label->steps == first || e->label->repeats == first))
		return "if this is the input, the first AddRoundKey is left out";
	return NULL;
}

static const char *stops_short(const struct evidence *e)
{
	const struct block *b = e->b, *first = e->t->blocks;
	int left = rounds_of(b) - b->last.keys;

	if (!b->aes.key_len || e->s + 1 < b->end)
		return NULL;
	if (left == 1)
		return "the trace stops as a cipher with one round too few would";
	if (left > 1 && b->last.keys >= aes_rounds(STATE_SIZE))
		return "the trace stops as the cipher for a shorter key would";
	if (!left && b->first.role == INPUT)
		return "the last round stops before its output";
	if (b->last.keys != first->last.keys && left != rounds_of(first) - first->last.keys)
		return "some blocks of this trace stop before the others do";
	return NULL;
}

/* Return whether the block shows the fact, or any if that is NULL, on a line in that layout. */
static bool shows_on_a_line(const struct block *b, const struct fact *f, enum layout layout)
{
	for_each_shown(s, b)
		if (!s->value->in_grid && s->layouts >> layout & 1 &&
		    (!f || same_state(s->fact.bytes, f->bytes)))
			return true;
	return false;
}

/*
 * States may be printed by rows.  But if an input, a key or an output on one line is, then the
 * design may load or store it by rows.  --rows declares that order, unless the text has grids:
 * it then describes only those.
 */
static const char *end_is_transposed(const struct evidence *e)
{
	enum layout stated = e->t->q->format.rows && !e->t->has_grids;
	const struct shown *s = e->s;
	bool is_end = s->fact.role == INPUT || s->fact.role == OUTPUT;

	if (s->value->in_grid || s->layouts >> stated & 1)
		return NULL;
	if (is_end ? e->label->steps && shows_on_a_line(e->b, &s->fact, stated) :
	    shows_on_a_line(e->b, is_cipher_key(e->b, s) && !stated ? &s->fact : NULL, stated))
		return NULL;
	if (e->t->has_grids)
		return "this value is right only by rows; the design may load or store it so";
	return stated ? OTHER_CONVENTION "'" : OTHER_CONVENTION " --rows'";
}

/* Return whether the block's key is under that label, in it or after the states before it. */
static bool shows_key(const struct block *b, const struct shown *label)
{
	for (const struct shown *s = b->end - 1; s >= b->begin || s->fact.role != STATE; s--)
		if (s->fact.role == KEY && same_label(s, label) &&
		    (s >= b->begin || layouts_of(s, b->aes.key)))
			return true;
	return false;
}

/* A design may carry a wrong key from one block to the next, and be right under that key. */
static const char *key_changes_unannounced(const struct evidence *e)
{
	const struct block *b = e->b, *first = e->t->blocks;

	if (e->s > b->begin || b == first || !b->aes.key_len || same_key(&b->aes, &b[-1].aes))
		return NULL;
	if (b->aes.inverse && !b[-1].aes.inverse && same_state(b->aes.input, b[-1].last.bytes))
		return "this block decrypts the one before, but under another key";
	for_each_shown(key, first) {
		if (key->fact.role == STATE)
			break;
		if (!is_cipher_key(first, key))
			continue;
		if (shows_key(b, key))
			return NULL;
		return "this block is under another key than the one that is printed above";
	}
	return NULL;
}

static const char *(*const rules[])(const struct evidence *) = {
	end_is_transposed, key_is_out_of_order, next_round_lacks_it, state_stalls,
	output_comes_early, input_has_its_key, key_changes_unannounced, stops_short,
	key_may_be_result,
};

static struct doubt apply_rules(const struct trace_text *t, const struct block *b)
{
	static struct habit habits[MAX_FIELDS];
	const struct field *fields = t->log->fields;
	struct evidence e = { t, b };
	struct truth truth;

	for_each_shown(s, b)
		habits[s->value->field - fields] = (struct habit){};
	for_each_shown(s, b) {
		learn_habit(&habits[s->value->field - fields], b, s);
		e.last_state = s->fact.role == STATE ? s->fact.place : e.last_state;
	}
	compute_truth(&truth, &b->aes);
	for_each_fact(f, &truth)
		e.reached |= f->role == STATE && f->place <= e.last_state ? step_bit(f) : 0;
	for (e.s = b->begin; e.s < b->end; e.s++) {
		e.label = &habits[e.s->value->field - fields];
		for (size_t i = 0; i < ARRAY_SIZE(rules); i++) {
			const char *why = (*rules[i])(&e);

			if (why)
				return (struct doubt){ why, e.s->value };
		}
	}
	return (struct doubt){};
}

/*
 * Return whether a value that is too short for a state may be a result, or a part of one.  last is
 * the value before it under its label.
 */
static bool may_be_result(const struct trace_text *t, const struct value *v,
			  const struct value *last)
{
	static const u8 zeros[MAX_VALUE];
	const struct value *end = t->end[-1].value;
	int change = last ? memcmp(v->bytes, last->bytes, MAX_VALUE) : 0;
	bool is_number = !v->damaged && !v->unknown;

	/* A time counts up, and a banner comes before the end. */
	if (v->wide && is_number)
		return change < 0 || (v->field->count == 1 && v > end);
	/* A result that has failed, such as 0 or None, comes at the end. */
	if (v->line < end->line || v->in_prose)
		return false;
	/* A table may name each step in a cell. */
	if (v < end && count_kinds(v->field, 0, v->field->count) > 2)
		return false;
	/* The last row of a table has empty cells. */
	if (last && last->wide)
		return v->len || v->line > end->line;
	/* A time such as 15ns is no result, but the first bytes of the output may be one. */
	if (!is_number)
		return v->wide || v->unknown || !v->len || !isdigit(*first_byte(v));
	return !memcmp(first_byte(v), last_block(t)->last.bytes, v->len) ||
	       (!change && !memcmp(v->bytes, zeros, MAX_VALUE));
}

/* Return whether the value has its line to itself, and is 0 or one word in every round. */
static bool may_be_failed_step(const struct value *v)
{
	const struct field *f = v->field;

	return v == *f->values && v->len && !v->wide && !v->in_prose && f->count > 1 &&
	       v[-1].line < v->line && v->line < v[1].line && (v->damaged || is_void(f)) &&
	       is_constant(f);
}

static struct doubt find_short_result(const struct trace_text *t)
{
	const char *why = "this could be a result, and is not judged";
	const struct value *last[MAX_FIELDS] = {};
	const struct shown *s = t->values;

	for (const struct value *v = t->log->values; v < t->log->values + t->log->count; v++) {
		size_t label = v->field - t->log->fields;
		bool follows_state = s > t->values && s[-1].fact.role == STATE;

		if (s < t->end && s->value == v)
			s++;
		else if (may_be_result(t, v, last[label]) ||
			 (follows_state && may_be_failed_step(v)))
			return (struct doubt){ why, v };
		if (v->len || !last[label])
			last[label] = v;
	}
	/* The lookup skips a signal until it is first driven, but it may never be. */
	for (int label = 0; label < MAX_FIELDS; label++)
		if (last[label] && last[label]->wide && last[label]->unknown)
			return (struct doubt){ why, last[label] };
	return (struct doubt){};
}

/* Return the doubt about a value that is in no block, or about rounds that are in none. */
static struct doubt find_stray(const struct trace_text *t)
{
	const struct block *last = last_block(t);
	/* Two rounds are enough to check a key that is given. */
	size_t most_rounds = t->q->key_len ? 1 : MAX_KEYLESS;

	if (t->blocks->begin > t->values)
		return (struct doubt){ "nothing shows that this value follows from those above it",
				       t->blocks->begin->value };
	if (!last->aes.key_len && (t->blocks->aes.key_len || t->count > most_rounds))
		return (struct doubt){ "no key was found that joins the rounds of this trace" };
	if (last->end < t->end)
		return (struct doubt){ "this value is wrong, out of order, or no part of the trace",
				       last->end->value };
	return (struct doubt){};
}

struct doubt find_doubt(const struct trace_text *t)
{
	struct doubt d = find_stray(t);
	bool decrypts = false;

	for_each_block(b, t) {
		d = d.why ? d : apply_rules(t, b);
		decrypts |= b->aes.inverse;
	}
	if (!d.why && t->q->dir && !decrypts)
		d.why = "this is a trace of encryption; drop --inverse";
	if (!d.why && !count_steps(t, AES_MIX))
		d.why = "no step of this trace is MixColumns; print the states around it";
	return d.why ? d : find_short_result(t);
}
