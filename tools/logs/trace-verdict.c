// SPDX-License-Identifier: GPL-2.0
/* The verdict on a trace.  trace-steps.h describes the steps that lead to it. */

#include "trace-steps.h"

/* Number of values that show whether a text is a trace */
#define SAMPLE		(2 * WINDOW)
/* Number of values in a trace that has just one for each round */
#define LONG_TEXT	10

/* Collect the values that are long enough for a state, up to a limit. */
static void collect_values(struct trace_text *t, size_t limit)
{
	bool has_begun[MAX_FIELDS] = {};
	const struct log *log = t->log;

	t->values = xrealloc(NULL, min_t(size_t, log->count, limit) * sizeof(*t->values));
	t->end = t->values;
	for (size_t i = 0; i < log->count && (size_t)(t->end - t->values) < limit; i++) {
		const struct value *v = &log->values[i];
		struct shown s = { v };
		int len = v->len <= STATE_SIZE ? STATE_SIZE : v->len <= 24 ? 24 : AES_MAX_KEY;

		/* A simulator's signal is unknown until it is first driven. */
		has_begun[v->field - log->fields] |= !v->unknown;
		if (!v->wide || v->len <= STATE_SIZE / 2 || !has_begun[v->field - log->fields])
			continue;
		s.len = bytes_of(v, len) ? len : 0;
		for (int layout = 0; layout < LAYOUTS; layout++)
			read_bytes(s.bytes[layout], v, STATE_SIZE, t->order | layout * BY_ROW);
		t->has_grids |= v->in_grid;
		*t->end++ = s;
	}
}

static void free_trace(struct trace_text *t)
{
	free(t->values);
	free(t->blocks);
}

/* Return whether a value, up to that one, is followed by its MixColumns or its InvMixColumns. */
static bool has_records(const struct trace_text *t, const struct shown *last)
{
	u8 mixed[STATE_SIZE];

	for (const struct shown *s = t->values; s < t->end && s <= last; s++) {
		for (int n = 0; n < 2 * LAYOUTS; n++) {
			aes_apply(AES_MIX, n % 2, memcpy(mixed, s->bytes[n / 2], STATE_SIZE));
			for (int i = 1; i < 4 && s + i < t->end; i++)
				if (layouts_of(s + i, mixed) && !layouts_of(s, mixed))
					return true;
		}
	}
	return false;
}

/*
 * Return whether the block is a trace, and not just records of MixColumns.  Two states are one
 * record.  More can be records too, since many logs copy theirs from the rounds of FIPS 197.
 */
static bool shows_steps(const struct trace_text *t, const struct block *b)
{
	unsigned int steps = 0, states = 0;
	const u8 *last = NULL;

	for_each_shown(s, b) {
		steps |= 1 << s->fact.step;
		if (s->fact.role != KEY && (!last || !same_state(last, s->fact.bytes))) {
			last = s->fact.bytes;
			states++;
		}
	}
	return b->steps && states > 2 &&
	       (__builtin_popcount(steps) > 2 || !has_records(t, b->begin + 2));
}

static bool any_shows_steps(const struct trace_text *t)
{
	for_each_block(b, t)
		if (shows_steps(t, b))
			return true;
	return false;
}

/* Look up a sample, and then all values, unless the sample already rules out status 0. */
static struct trace_text read_trace(const struct log *log, const struct question *q, int order)
{
	struct trace_text t = { log, q, order };

	collect_values(&t, SAMPLE);
	look_up_all(&t);
	if (t.end - t.values == SAMPLE && any_shows_steps(&t) &&
	    (t.blocks->aes.key_len || t.count <= MAX_KEYLESS)) {
		free_trace(&t);
		t = (struct trace_text){ log, q, order };
		collect_values(&t, log->count);
		look_up_all(&t);
	}
	return t;
}

/*
 * Return whether a text that shows no steps is a log.  After a fault in SubBytes or ShiftRows, a
 * trace has a right MixColumns too, so only what comes up to its first step counts.
 */
static bool is_log(const struct trace_text *t)
{
	const struct block *b = t->blocks;

	if (b && (!b->aes.key_len || (b->first.role == INPUT && b->last.place > AFTER_FIRST_KEY)))
		return has_records(t, b->begin);
	return has_records(t, t->values + 4);
}

/* Return whether the text could be a trace whose first state is wrong, so that it has no block. */
static bool may_be_trace(const struct trace_text *t)
{
	const struct shown *input = t->values + !t->q->key_len;
	struct keys keys = {};

	if (t->end - t->values < LONG_TEXT)
		return false;
	list_keys(&keys, t, t->values, WINDOW);
	/* The input of a trace is printed once, and its states in each round. */
	return (keys.count && keys.list->is_certain && !t->q->key_len) ||
	       4 * input->value->field->count < input[3].value->field->count;
}

static bool has_strays(const struct trace_text *t)
{
	return !t->count || t->blocks->begin > t->values || last_block(t)->end < t->end;
}

/* Return whether the trace is right with the bytes of each value in the opposite order. */
static bool is_right_reversed(const struct trace_text *t)
{
	struct trace_text other = read_trace(t->log, t->q, t->order ^ LAST_FIRST);
	bool right = any_shows_steps(&other) && !find_doubt(&other).why;

	free_trace(&other);
	return right;
}

static int judge_trace(const struct trace_text *t)
{
	int order = stated_order(&t->q->format);
	bool is_trace = any_shows_steps(t);
	struct suspect suspect;
	struct doubt d;

	if (has_strays(t) && is_right_reversed(t)) {
		warn(OTHER_CONVENTION "%s'", order_options(order ^ LAST_FIRST));
		return EXIT_ERROR;
	}
	if (!is_trace && (is_log(t) || !(t->count || may_be_trace(t))))
		return NOT_A_TRACE;
	if (has_strays(t) && find_wrong_value(&suspect, t)) {
		show_suspect(&suspect);
		return EXIT_WRONG;
	}
	/* A long text whose block breaks off at once is a trace too. */
	if (!is_trace && !(t->count && has_strays(t) && t->end - t->values >= LONG_TEXT))
		return NOT_A_TRACE;
	d = find_doubt(t);
	if (d.why)
		show_doubt(t, d);
	else
		show_right(t);
	return d.why ? EXIT_ERROR : 0;
}

int check_trace(const struct log *log, const struct question *q)
{
	struct trace_text t = read_trace(log, q, q->format.reversed * LAST_FIRST);
	int status = judge_trace(&t);

	free_trace(&t);
	return status;
}
