// SPDX-License-Identifier: GPL-2.0
/* The second step: for each value of a trace, its block and its place there, or none */

#include "trace-steps.h"

/* Number of values that may come before the first block */
#define MAX_STRAYS	4

static struct fact *add_fact(struct truth *truth, struct fact fact, const u8 *bytes)
{
	memcpy(fact.bytes, bytes, STATE_SIZE);
	truth->facts[truth->count] = fact;
	return &truth->facts[truth->count++];
}

/* List every value that a right implementation may show. */
void compute_truth(struct truth *truth, const struct aes_block *aes)
{
	bool equivalent = aes->inverse && aes->form & AES_EQUIVALENT;
	int rounds = aes_rounds(aes->key_len), keys = 0, unmixed;
	struct aes_block keyed = *aes;
	struct aes_trace trace;

	keyed.key_len = aes->key_len ?: STATE_SIZE;
	aes_trace(&trace, &keyed);
	truth->count = 0;
	for (int i = 0; i < trace.count; i++) {
		const struct aes_value *v = &trace.values[i];
		enum role role = v->step == AES_ROUND_KEY ? KEY : !i ? INPUT :
				 i == trace.count - 1 ? OUTPUT : STATE;
		struct fact f = { {}, role, v->step, v->round, i, keys };

		keys += role == KEY;
		if (aes->key_len || (role == STATE && keys == KEYLESS_ROUND))
			add_fact(truth, f, v->bytes);
		/* The equivalent inverse cipher may show its keys before their InvMixColumns. */
		if (aes->key_len && role == KEY && equivalent && v->round % rounds)
			aes_apply(AES_MIX, false, add_fact(truth, f, v->bytes)->bytes);
	}
	if (!aes->key_len)
		return;
	/* Only the plain inverse cipher mixes after AddRoundKey. */
	unmixed = trace.count - (aes->inverse && !equivalent ? 1 : 3);
	aes_apply(AES_MIX, aes->inverse,
		  add_fact(truth, (struct fact){ {}, UNUSED, AES_MIX, rounds, trace.count },
			   trace.values[unmixed].bytes)->bytes);
}

/* Return whether the value's label showed the same bytes last time. */
static bool is_said_again(const struct trace_text *t, const struct shown *s)
{
	for (const struct shown *before = s; before-- > t->values;)
		if (same_label(before, s))
			return same_state(*before->bytes, *s->bytes);
	return false;
}

/* All states keep one layout.  Keys, and the input and output on a line, may have the other. */
static bool keeps_layout(const struct shown *s, const struct fact *f)
{
	return f->role != KEY && (s->value->in_grid || (f->role != INPUT && f->role != OUTPUT));
}

/*
 * Return how well the fact suits a value that has its bytes, or 0 if it cannot come here.  One
 * value can be several facts, as when the key and the input are all zeros.
 */
static int rank(const struct trace_text *t, const struct block *b, const struct shown *s,
		const struct fact *f)
{
	switch (f->role) {
	case INPUT:
		return !b->steps ? 5 : is_said_again(t, b->end);
	case OUTPUT:
		return b->last.keys + 1 >= f->keys ? 5 : 1;
	case KEY:
		return 4;
	case UNUSED:
		return b->last.round >= f->round - 1;
	default:
		return f->place > b->last.place ? 3 : f->place == b->last.place ? 2 : 0;
	}
}

/* Set what the value is in the block, or else make it a STRAY. */
static void look_up(const struct trace_text *t, const struct block *b, const struct truth *truth,
		    struct shown *s)
{
	u8 key[AES_MAX_KEY];
	int best = 0;

	s->fact.role = STRAY;
	for_each_fact(f, truth) {
		unsigned int layouts = layouts_of(s, f->bytes);

		if (layouts && keeps_layout(s, f))
			layouts &= b->layouts[s->value->in_grid];
		if (layouts && rank(t, b, s, f) > best) {
			best = rank(t, b, s, f);
			s->fact = *f;
			s->layouts = layouts;
		}
	}
	for (int layout = LAYOUTS; s->len > STATE_SIZE && s->len == b->aes.key_len && layout--;) {
		read_bytes(key, s->value, s->len, t->order | layout * BY_ROW);
		if (!memcmp(key, b->aes.key, s->len)) {
			s->fact = (struct fact){ .role = KEY, .step = AES_ROUND_KEY };
			s->fact.round = b->aes.inverse ? aes_rounds(s->len) : 0;
			s->layouts = 1 << layout;
		}
	}
}

static void advance(struct block *b, const struct shown *s)
{
	const struct fact *f = &s->fact;

	if (keeps_layout(s, f))
		b->layouts[s->value->in_grid] &= s->layouts;
	if (!b->first.role && (f->role == INPUT || f->role == STATE)) {
		b->first = *f;
		b->last = *f;
	}
	/* The output that is expected may be printed before the rounds. */
	if (f->role == STATE || (f->role == OUTPUT && b->steps))
		b->last = *f;
	if (f->role == STATE) {
		b->first_state = b->first_state ?: f->place;
		b->steps |= step_bit(f);
	}
}

/* The input may have been printed as an end of the block before. */
static void look_back(const struct trace_text *t, struct block *b, const struct fact *input)
{
	const struct shown *s = b->begin;

	while (s > t->values && s + LATER_VALUES > b->begin && (--s)->fact.role != STATE) {
		bool is_end = s->fact.role == INPUT || s->fact.role == OUTPUT;

		if (is_end && layouts_of(s, input->bytes)) {
			b->first = *input;
			b->last = *input;
		}
	}
}

/* Follow the block for as long as the values belong.  A trial leaves them as they were. */
static struct block follow(const struct trace_text *t, const struct aes_block *aes,
			   struct shown *begin, bool is_trial)
{
	struct block b = { *aes, begin, begin, { ANY_LAYOUT, ANY_LAYOUT } };
	struct truth truth;

	compute_truth(&truth, aes);
	if (aes->key_len)
		look_back(t, &b, &truth.facts[0]);
	for (; b.end < t->end; b.end++) {
		struct shown s = *b.end;

		look_up(t, &b, &truth, &s);
		if (!s.fact.role)
			break;
		advance(&b, &s);
		if (!is_trial)
			*b.end = s;
	}
	for_each_fact(f, &truth)
		b.is_unfinished |= aes->key_len && f->role == STATE && f->place > b.last.place &&
				   b.steps << STEPS_IN_ROUND & step_bit(f);
	return b;
}

struct block try_block(const struct trace_text *t, const struct aes_block *aes,
		       struct shown *begin)
{
	return follow(t, aes, begin, true);
}

void look_up_all(struct trace_text *t)
{
	struct shown *s = t->values;
	struct block b;

	while (s < t->end) {
		if (find_block(&b, t, s)) {
			if (!(t->count & (t->count - 1)))
				t->blocks = xrealloc(t->blocks, (2 * t->count + 1) * sizeof(b));
			t->blocks[t->count++] = b;
			s = follow(t, &b.aes, s, false).end;
		} else if (t->count || s++ == t->values + MAX_STRAYS) {
			break;
		}
	}
}
