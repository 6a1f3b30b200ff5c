// SPDX-License-Identifier: GPL-2.0
/*
 * The evidence, and its weight.  Writing down the wrong bytes, with their places,
 * takes some number of bits.  A finding weighs as many bits as it saves on that,
 * once its own faults and the bytes that it leaves are written down instead.  Chance
 * gives a weight of w no more than once in 2^w, however many models are tried.
 */

#include <math.h>

#include "search.h"

int state_size(const struct claim *claim)
{
	return min_t(size_t, claim->len, STATE_SIZE);
}

void get_state(const struct claim *claim, size_t at, struct state *state)
{
	size_t len = min_t(size_t, claim->len - at, STATE_SIZE);

	memset(state, 0, sizeof(*state));
	memcpy(state->in, claim->input + at, len);
	memcpy(state->claimed, claim->claimed + at, len);
	memcpy(state->given, claim->given + at, len);
}

/* Higher is more telling: wrong before right, and varied bytes before repeats. */
#define RANKS	(2 * (STATE_SIZE + 1))

static int rank(const struct claim *claim, size_t at)
{
	bool seen[256] = {}, wrong = false, given = false;
	int varied = 0;

	for (size_t i = at; i < at + STATE_SIZE && i < claim->len; i++) {
		varied += !seen[claim->input[i]];
		seen[claim->input[i]] = true;
		given |= claim->given[i];
		wrong |= claim->given[i] && claim->claimed[i] != claim->right[i];
	}
	return given ? wrong * RANKS / 2 + varied : 0;
}

/* The same column seen from the same byte, with the same answer, says nothing new. */
static void mark_fresh(struct sample *s, enum mixcol_dir dir)
{
	size_t slots = 2 * STATE_SIZE * s->count + 1;
	u64 *seen = xzalloc(slots * sizeof(u64));
	struct model right = right_model(dir);
	struct trace trace;

	for (struct state *st = s->states; st < s->states + s->count; st++) {
		model_run(&right, st->in, s->size, &trace);
		for (int i = 0; i < s->size; i++) {
			u64 key = 0x100 | st->claimed[i], slot;

			if (!st->given[i])
				continue;
			for (int j = 0; j < 4; j++)
				key = key << 8 | st->in[i / 4 * 4 + (i + j) % 4];
			slot = (key * 0x9e3779b97f4a7c15 >> 32) % slots;
			while (seen[slot] && seen[slot] != key)
				slot = (slot + 1) % slots;
			st->fresh[i] = !seen[slot];
			seen[slot] = key;
			s->given++;
			s->fresh += st->fresh[i];
			s->wrong += trace.out[i] != st->claimed[i];
			s->fresh_wrong += st->fresh[i] && trace.out[i] != st->claimed[i];
		}
	}
	free(seen);
}

void take_sample(struct sample *s, const struct claim *claim, size_t most)
{
	size_t total = (claim->len + STATE_SIZE - 1) / STATE_SIZE;
	u8 *ranks = xrealloc(NULL, total);

	*s = (struct sample){ xrealloc(NULL, most * sizeof(*s->states)),
			      .size = state_size(claim) };
	for (size_t n = 0; n < total; n++)
		ranks[n] = rank(claim, n * STATE_SIZE);
	for (int r = RANKS - 1; r > 0; r--)
		for (size_t n = 0; n < total && s->count < most; n++)
			if (ranks[n] == r)
				get_state(claim, n * STATE_SIZE, &s->states[s->count++]);
	free(ranks);
	mark_fresh(s, claim->dir);
}

double log2_choose(size_t n, size_t k)
{
	return (lgamma(n + 1) - lgamma(k + 1) - lgamma(n - k + 1)) / M_LN2;
}

static double bits_to_list(size_t wrong, size_t of)
{
	return fmin(8.0 * wrong + log2_choose(of, wrong), 8.0 * of);
}

bool weigh(struct finding *f, const struct sample *s)
{
	size_t fresh = 0, columns = 0, most = min_t(size_t, s->given / 3, s->wrong - 1);
	struct trace trace;

	f->misses = 0;
	for (const struct state *st = s->states; st < s->states + s->count; st++) {
		model_run(&f->model, st->in, s->size, &trace);
		for (int i = 0, last = -1; i < s->size; i++) {
			if (!st->given[i] || trace.out[i] == st->claimed[i])
				continue;
			f->misses++;
			fresh += st->fresh[i];
			columns += last != i / 4;
			last = i / 4;
		}
		if (f->misses > most)
			return false;
	}
	/* Something wrong in most columns is a different fault, however near this one comes. */
	if (columns > 1 && 2 * columns > s->count * s->size / 4)
		return false;
	f->weight = bits_to_list(s->fresh_wrong, s->fresh) - f->bits;
	if (f->misses)
		f->weight -= bits_to_list(fresh, s->fresh) + 1 + log2(f->misses);
	return f->weight >= 0;
}
