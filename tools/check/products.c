// SPDX-License-Identifier: GPL-2.0
/* Solvers for wrong products: a coefficient, entries of tables, or a mistake on paper */

#include <math.h>

#include "sample.h"

#define MAX_ENTRIES	512
#define SHOWN		6	/* wrong entries of each table */

size_t list_sums(const struct model *m, const struct sample *s, struct sum *sums, size_t most)
{
	const u8 *from = DATA(m, OUT);
	struct trace trace;
	size_t n = 0;

	for (const struct state *st = s->states; st < s->states + s->count && n < most; st++) {
		u8 errors[FROM_NOWHERE + 1] = {}, own[STATE_SIZE];
		bool given[FROM_NOWHERE + 1] = {};

		model_run(m, st->in, s->size, &trace);
		for (int i = 0; i < s->size; i++) {
			u8 error = st->given[i] ? st->claimed[i] ^ trace.out[i] : 0;

			given[from[i]] = st->given[i];
			errors[from[i]] = twist(KIND(m, OUT), error);
		}
		memcpy(own, trace.read, STATE_SIZE);
		for (int at = 0; at < s->size && n < most; n += given[at++]) {
			u8 result = model_sum(m, own + at / 4 * 4, at);

			sums[n] = (struct sum){ .claimed = result ^ errors[at], .at = at };
			memcpy(sums[n].column, trace.read + at / 4 * 4, 4);
			sums[n].error = model_sum(m, sums[n].column, at) ^ sums[n].claimed;
			/* Later sums read what the program stored, not what the model did. */
			if (KIND(m, OVERWRITE)) {
				own[at] = result;
				trace.read[at] = sums[n].claimed;
			}
		}
	}
	return n;
}

static bool fits(const struct model *m, const struct sum *sum)
{
	return model_sum(m, sum->column, sum->at) == sum->claimed;
}

/*
 * Find one wrong coefficient, under any arithmetic, in the row that is most often wrong.
 * If the other rows are as often wrong, they have it too.
 */
bool solve_coefficient(const struct model *m, const struct sample *s, int col, struct fault *f)
{
	struct sum sums[2 * STATE_SIZE], *first = NULL, *last = NULL;
	int count = list_sums(m, s, sums, 2 * s->size), wrong[4] = {}, row = 0, best = 0, most = 0;
	bool all_rows;
	u8 matrix[16], was;
	struct model trial = *m;

	for (int i = 0; i < count; i++)
		wrong[sums[i].at % 4] += !!sums[i].error;
	for (int r = 1; r < 4; r++)
		row = wrong[r] > wrong[row] ? r : row;
	for (int i = 0; i < count; i++) {
		last = sums[i].error && sums[i].at % 4 == row ? &sums[i] : last;
		first = first ?: last;
	}
	DATA(&trial, MATRIX) = memcpy(matrix, DATA(m, MATRIX), 16);
	was = matrix[4 * row + col];
	/* Another fault may corrupt a sum, so accept a match on the first or the last wrong one. */
	for (int k = 0; k < 256 && first; k++) {
		int given = 0;

		matrix[4 * row + col] = k;
		if (!fits(&trial, first) && !fits(&trial, last))
			continue;
		for (int i = 0; i < count; i++)
			given += sums[i].at % 4 == row && fits(&trial, &sums[i]);
		best = given > most ? k : best;
		most = given > most ? given : most;
	}
	if (!most || 2 * most < wrong[row])
		return false;

	all_rows = wrong[0] + wrong[1] + wrong[2] + wrong[3] > 2 * wrong[row];
	for (int r = 0; r < 4; r++)
		if (r == row || all_rows)
			matrix[4 * r + ((col - row + r) & 3)] = best;
	f->data = memcpy(pooled(16), matrix, 16);
	f->bits = all_rows ? 14 : 16;
	describe(f, "one wrong coefficient: %02x for %02x ", best, was);
	if (all_rows)
		describe(f, "in all rows, entry %d", (col - row) & 3);
	else
		describe(f, "in row %d, column %d", row, col);
	return true;
}

/* Count how often a sum uses the entry for k times a.  Two uses cancel each other. */
static int uses_of(const u8 *matrix, const struct sum *sum, u8 k, u8 a)
{
	int uses = 0;

	for (int j = 0; j < 4; j++)
		uses += matrix[sum->at % 4 * 4 + j] == k && sum->column[j] == a;
	return uses;
}

/* Patch the table entry that corrects most sums, if at least two.  Times 1 has no table. */
static bool patch_worst(struct patch *patch, const u8 *matrix, struct sum *sums, size_t n)
{
	u16 (*votes)[256][256] = xzalloc(16 * sizeof(*votes));	/* by factor, byte and error */
	u8 worst_k = 0, worst_a = 0, error = 0, slot[256];
	int gain = 1;

	for (int i = 0; i < 16; i++)
		slot[matrix[i]] = i;
	for (int counted = 0; counted < 2; counted++) {
		for (size_t i = 0; i < 4 * n; i++) {
			const struct sum *sum = &sums[i / 4];
			u8 k = matrix[sum->at % 4 * 4 + i % 4], a = sum->column[i % 4];
			u16 *v = votes[slot[k]][a];

			if (!counted) {
				v[sum->error] += k > 1 && uses_of(matrix, sum, k, a) % 2;
			} else if (v[sum->error] - v[0] > gain) {
				gain = v[sum->error] - v[0];
				worst_k = k;
				worst_a = a;
				error = sum->error;
			}
		}
	}
	free(votes);
	patch->error[worst_k][worst_a] ^= error;
	for (size_t i = 0; i < n; i++)
		sums[i].error ^= uses_of(matrix, &sums[i], worst_k, worst_a) % 2 * error;
	return error;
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
	struct sum *sums = xrealloc(NULL, s->given * sizeof(*sums));
	size_t n = list_sums(m, s, sums, s->given);
	int count = 0;

	while (count < MAX_ENTRIES && patch_worst(patch, DATA(m, MATRIX), sums, n))
		count++;
	free(sums);
	f->data = patch;
	f->bits = 4 + 18 * count;
	describe(f, "wrong entries in the multiplication tables:");
	for (int k = 0; k < 256; k++)
		describe_table(f, m, patch->error[k], k);
	return count;
}

/* On paper, which holds one state at most, the double of one byte may not have been reduced. */
bool solve_forgotten(const struct model *m, const struct sample *s, int variant, struct fault *f)
{
	u8 a = 0x80 + variant;

	if (s->claim->len > STATE_SIZE)
		return false;
	f->data = multiples_by(pooled(sizeof(struct multiples)), FORGOTTEN, 0x1b, a);
	f->bits = 5 + log2(s->size * (m->inverse ? 3 : 1));
	describe(f, "one reduction forgotten: 02*%02x taken as %02x, without the XOR of 1b", a,
		 a << 1 & 0xff);
	return true;
}
