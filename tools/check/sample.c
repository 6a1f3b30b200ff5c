// SPDX-License-Identifier: GPL-2.0
/*
 * The evidence in a claim, and the weight of a finding
 *
 * Writing down the wrong bytes, with their places, takes some number of bits.  A finding weighs
 * as many bits as it saves on that, once its faults and the bytes that it leaves are written down
 * instead.  Chance gives a weight of w at most once in 2^w, however many models are tried.
 */

#include <math.h>

#include "sample.h"

void get_state(const struct claim *claim, size_t at, int lag, struct state *state)
{
	size_t len = min_t(size_t, claim->len - at, claim->size), back = lag * claim->size;

	*state = (struct state){ at };
	memcpy(state->claimed, claim->claimed + at, len);
	for (size_t i = 0; i < len && at >= back; i++) {
		state->in[i] = claim->input[at - back + i];
		state->given[i] = claim->known[at + i] == KNOWN;
	}
}

/* Number of ranks.  Wrong states rank highest, and then those with more distinct bytes. */
#define RANKS	(2 * (STATE_SIZE + 1))

static int rank(const struct claim *claim, size_t at)
{
	bool seen[256] = {}, wrong = false, given = false;
	int varied = 0;

	for (size_t i = at; i < at + claim->size && i < claim->len; i++) {
		varied += !seen[claim->input[i]];
		seen[claim->input[i]] = true;
		given |= claim->known[i] == KNOWN;
		wrong |= differs(claim, claim->right, i);
	}
	return given ? wrong * RANKS / 2 + varied : 0;
}

double log2_choose(size_t n, size_t k)
{
	return (lgamma(n + 1) - lgamma(k + 1) - lgamma(n - k + 1)) / log(2);
}

/* One flipped bit is a commoner accident than any other error. */
static int error_bits(u8 error)
{
	return error & (error - 1) ? 8 : 4;
}

static double bits_to_list(size_t bits, size_t wrong, size_t of)
{
	return fmin(bits + log2_choose(of, wrong), 8.0 * of);
}

/* A byte is not fresh evidence if an earlier one had the same column and the same answer. */
static void mark_fresh(struct sample *s)
{
	size_t slots = 2 * STATE_SIZE * s->count + 1, bits = 0;
	u64 *seen = xzalloc(slots * sizeof(u64));

	for (struct state *st = s->states; st < s->states + s->count; st++) {
		for (int i = 0; i < s->size; i++) {
			u64 key = 0x100 | st->claimed[i], slot;
			u8 error;

			if (!st->given[i])
				continue;
			error = s->claim->right[st->at + i] ^ st->claimed[i];
			for (int j = 0; j < 4; j++)
				key = key << 8 | st->in[i / 4 * 4 + (i + j) % 4];
			slot = (key * 0x9e3779b97f4a7c15 >> 32) % slots;
			while (seen[slot] && seen[slot] != key)
				slot = (slot + 1) % slots;
			st->fresh[i] = !seen[slot];
			seen[slot] = key;
			s->given++;
			s->fresh += st->fresh[i];
			s->wrong += !!error;
			s->fresh_wrong += st->fresh[i] && error;
			bits += st->fresh[i] && error ? error_bits(error) : 0;
		}
	}
	s->bits = bits_to_list(bits, s->fresh_wrong, s->fresh);
	free(seen);
}

void take_sample(struct sample *s, const struct claim *claim, size_t most)
{
	size_t total = (claim->len + claim->size - 1) / claim->size;
	u8 *ranks = xrealloc(NULL, total);

	most = min_t(size_t, total, most * (STATE_SIZE / claim->size));
	*s = (struct sample){ claim, pooled(most * sizeof(*s->states)), .size = claim->size };
	for (size_t n = 0; n < total; n++)
		ranks[n] = rank(claim, n * s->size);
	for (int r = RANKS - 1; r > 0; r--)
		for (size_t n = 0; n < total && s->count < most; n++)
			if (ranks[n] == r)
				get_state(claim, n * s->size, 0, &s->states[s->count++]);
	free(ranks);
	mark_fresh(s);
}

struct sample in_scope(const struct sample *s, const struct model *m)
{
	struct sample view = *s;

	if (!m->lag && !m->only)
		return view;
	view.states = pooled(s->count * sizeof(*s->states));
	view.count = 0;
	for (const struct state *st = s->states; st < s->states + s->count; st++) {
		struct state *seen = &view.states[view.count];

		get_state(s->claim, st->at, m->lag, seen);
		for (int i = 0; m->only && i < s->size; i++)
			seen->given[i] &= i / 4 == m->only - 1;
		view.count += !!memchr(seen->given, true, s->size);
	}
	return view;
}

bool weigh(struct finding *f, const struct sample *s, size_t limit)
{
	size_t fresh = 0, bits = 0, columns = 0;
	struct trace trace;
	struct state late;

	limit = min_t(size_t, limit, s->wrong);
	limit = min_t(size_t, limit, s->given / 2 + 1);
	f->misses = 0;
	for (const struct state *st = s->states; st < s->states + s->count; st++) {
		const struct state *seen = f->model.lag ? &late : st;

		if (f->model.lag)
			get_state(s->claim, st->at, f->model.lag, &late);
		model_run(&f->model, seen->in, s->size, &trace);
		for (int i = 0, last = -1; i < s->size; i++) {
			/* What comes before the first result is no miss, but is not explained. */
			bits += st->fresh[i] && !seen->given[i] ? 8 : 0;
			if (!seen->given[i] || trace.out[i] == st->claimed[i])
				continue;
			f->misses++;
			fresh += st->fresh[i];
			bits += st->fresh[i] ? error_bits(trace.out[i] ^ st->claimed[i]) : 0;
			columns += last != i / 4;
			last = i / 4;
		}
		if (f->misses >= limit)
			return false;
	}
	/* A finding that leaves most columns wrong is no cause, however near it comes. */
	f->partial = columns > 1 && 2 * columns > s->count * s->size / 4;
	f->weight = s->bits - f->bits - bits_to_list(bits, fresh, s->fresh);
	if (f->misses)
		f->weight -= 1 + log2(f->misses);
	return f->weight >= 0;
}
