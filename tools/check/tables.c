// SPDX-License-Identifier: GPL-2.0
/* Solve for single wrong products: entries of the tables, and a slip on paper. */

#include <math.h>

#include "search.h"

#define MAX_ENTRIES	512
#define SHOWN		6	/* of each table */

/* One claimed byte: the four entries that it used, and its error */
struct use {
	u16 entry[4];		/* coefficient << 8 | byte */
	u8 error;
};

static struct vote {
	int lead, gain;
	u8 error;
} votes[1 << 16];

/* An entry used twice in one sum cancels, and 1 has no table. */
static bool is_suspect(const struct use *use, int j)
{
	int times = 0;

	for (int i = 0; i < 4; i++)
		times += use->entry[i] == use->entry[j];
	return times % 2 && use->entry[j] >> 8 > 1;
}

/* A majority vote among the wrong bytes that used an entry, and then a count */
enum pass { CLEAR, ELECT, COUNT };

static void cast_vote(struct vote *v, u8 error, enum pass pass)
{
	if (pass == CLEAR) {
		memset(v, 0, sizeof(*v));
	} else if (pass == ELECT && error) {
		v->error = v->lead ? v->error : error;
		v->lead += v->error == error ? 1 : -1;
	} else if (pass == COUNT) {
		v->gain += !error ? -1 : error == v->error;
	}
}

/* The entry whose correction puts most bytes right, or -1 */
static int worst_entry(const struct use *uses, size_t n)
{
	int best = -1;

	for (enum pass pass = CLEAR; pass <= COUNT; pass++)
		for (const struct use *use = uses; use < uses + n; use++)
			for (int j = 0; j < 4; j++)
				if (is_suspect(use, j))
					cast_vote(&votes[use->entry[j]], use->error, pass);
	for (size_t i = 0; i < 4 * n; i++) {
		int entry = uses[i / 4].entry[i % 4];

		if (votes[entry].gain > (best < 0 ? 1 : votes[best].gain) &&
		    is_suspect(&uses[i / 4], i % 4))
			best = entry;
	}
	return best;
}

static void describe_table(struct fault *f, const struct model *m, const u8 *error, u8 k)
{
	int count = 0, shown = 0;

	for (int a = 0; a < 256; a++)
		count += !!error[a];
	if (count)
		describe(f, "\n      times %02x:", k);
	for (int a = 0; a < 256 && shown < SHOWN; a++) {
		u8 product = model_product(m, k, a);

		if (error[a])
			describe(f, "%s [%02x] is %02x, not %02x", !shown ? "" : shown % 3 ? ";" :
				 ";\n               ", a, product ^ error[a], product);
		shown += !!error[a];
	}
	if (count > shown)
		describe(f, "; and %d more", count - shown);
}

bool solve_tables(const struct model *m, const struct sample *s, int variant, struct fault *f)
{
	struct patch *patch = pooled(sizeof(*patch));
	struct use *uses = xrealloc(NULL, s->given * sizeof(*uses));
	int entry, count = 0;
	struct trace trace;
	size_t n = 0;

	for (const struct state *st = s->states; st < s->states + s->count; st++) {
		model_run(m, st->in, s->size, &trace);
		for (int i = 0; i < s->size; i++) {
			int at = m->out.from[i];

			if (!st->given[i] || at >= FROM_INPUT)
				continue;
			for (int j = 0; j < 4; j++)
				uses[n].entry[j] = m->matrix[at % 4][j] << 8 | trace.read[at][j];
			uses[n++].error = twist(m->out.twist, st->claimed[i] ^ trace.out[i]);
		}
	}

	for (; count < MAX_ENTRIES && (entry = worst_entry(uses, n)) >= 0; count++) {
		u8 error = votes[entry].error;

		patch->error[entry >> 8][entry & 0xff] ^= error;
		for (size_t i = 0; i < 4 * n; i++)
			uses[i / 4].error ^= uses[i / 4].entry[i % 4] == entry ? error : 0;
	}
	free(uses);

	f->model.patch = patch;
	f->bits = 4 + 18 * count;
	describe(f, "wrong entries in the multiplication tables:");
	for (int k = 0; k < 256; k++)
		describe_table(f, m, patch->error[k], k);
	return count;
}

/* On paper, where there is one state at most: the byte whose double was not reduced */
bool solve_forgotten(const struct model *m, const struct sample *s, int variant, struct fault *f)
{
	const struct state *st = s->states;
	int best = 0, fewest = STATE_SIZE + 1;
	struct trace trace;

	f->model.doubling = FORGOTTEN;
	for (int a = 0x7f; a < 256 && s->claim->len <= STATE_SIZE; a++) {
		int misses = 0;

		f->model.mask = a;
		model_run(&f->model, st->in, s->size, &trace);
		for (int i = 0; i < s->size; i++)
			misses += st->given[i] && trace.out[i] != st->claimed[i];
		best = misses < fewest ? a : best;
		fewest = min_t(int, misses, fewest);
	}
	f->model.mask = best;
	f->bits = 5 + log2(s->size * (m->inverse ? 3 : 1));
	describe(f, "one reduction forgotten: 02*%02x taken as %02x, without the XOR of 1b", best,
		 best << 1 & 0xff);
	return best > 0x7f;
}
