// SPDX-License-Identifier: GPL-2.0
/* Solve for the matrix that was really applied. */

#include "search.h"

/* The claimed byte at i, as it was before the model's order of output */
static u8 claimed_result(const struct model *m, const struct state *st, int i)
{
	return twist(m->out.twist, st->claimed[i]);
}

/* Whether m gives every claimed byte of one row of the matrix, in one state */
static bool row_fits(const struct model *m, const struct state *st, const struct trace *trace,
		     int size, int row)
{
	for (int i = 0; i < size; i++) {
		int at = m->out.from[i];

		if (st->given[i] && at % 4 == row &&
		    model_row(m, trace->read[at], row, at / 4) != claimed_result(m, st, i))
			return false;
	}
	return true;
}

#define TRIED_STATES	2	/* since another fault may spoil one */

/*
 * One wrong coefficient, under any arithmetic, in the row that is most often wrong.
 * The variant names the column, and whether the other rows turn with it.
 */
bool solve_coefficient(const struct model *m, const struct sample *s, int variant, struct fault *f)
{
	int col = variant / 2, row = 0, wrong[4] = {}, k = 256;
	size_t count = min_t(size_t, s->count, TRIED_STATES);
	struct trace traces[TRIED_STATES];
	u8 was;

	for (size_t n = 0; n < count; n++) {
		model_run(m, s->states[n].in, s->size, &traces[n]);
		for (int i = 0; i < s->size; i++)
			wrong[m->out.from[i] % 4] += s->states[n].given[i] &&
						     traces[n].out[i] != s->states[n].claimed[i];
	}
	for (int r = 1; r < 4; r++)
		row = wrong[r] > wrong[row] ? r : row;
	was = m->matrix[row][col];
	for (size_t n = 0; n < count && k == 256; n++) {
		if (row_fits(m, &s->states[n], &traces[n], s->size, row))
			continue;
		for (k = 0; k < 256; k++) {
			f->model.matrix[row][col] = k;
			if (row_fits(&f->model, &s->states[n], &traces[n], s->size, row))
				break;
		}
	}
	if (k == 256)
		return false;

	f->bits = variant % 2 ? 14 : 16;
	describe(f, "one wrong coefficient: %02x for %02x ", k, was);
	if (variant % 2 == 0) {
		describe(f, "in row %d, column %d", row, col);
		return true;
	}
	describe(f, "in all rows, entry %d", (col - row) & 3);
	for (int r = 0; r < 4; r++)
		f->model.matrix[r][(col - row + r) & 3] = k;
	return true;
}

/* 0 if there is none, as may be where the polynomial has factors */
static u8 reciprocal(const struct model *m, u8 a)
{
	static short known[256][256];
	short *x = &known[m->poly][a];

	if (!*x)
		for (*x = 1; *x < 256 && model_product(m, *x, a) != 1;)
			++*x;
	return *x & 0xff;
}

/* Equations in four unknowns, kept reduced: rows[j] has a 1 at j, if it is there. */
struct system {
	u8 rows[4][5];
	int rank;
};

static void eliminate(const struct model *m, u8 *from, const u8 *row, int pivot)
{
	u8 factor = from[pivot];

	for (int j = 0; j < 5; j++)
		from[j] ^= model_product(m, factor, row[j]);
}

static void add_equation(const struct model *m, struct system *sys, u8 eq[5])
{
	int pivot = 0;
	u8 scale;

	for (int j = 0; j < 4; j++)
		eliminate(m, eq, sys->rows[j], j);
	while (!(scale = reciprocal(m, eq[pivot])))
		if (++pivot == 4)
			return;
	for (int j = 0; j < 5; j++)
		eq[j] = model_product(m, scale, eq[j]);
	for (int j = 0; j < 4; j++)
		eliminate(m, sys->rows[j], eq, pivot);
	memcpy(sys->rows[pivot], eq, 5);
	sys->rank++;
}

/* Each result byte is an equation for its row or, in a circulant, for the top row. */
static void add_state(const struct model *m, const struct state *st, int size, bool circulant,
		      struct system systems[4])
{
	u8 result[STATE_SIZE], eq[5];
	bool given[STATE_SIZE];

	for (int i = 0; i < size; i++) {
		result[m->out.from[i]] = claimed_result(m, st, i);
		given[m->out.from[i]] = st->given[i];
	}
	for (int i = 0; i < size; i++) {
		struct system *sys = &systems[circulant ? 0 : i % 4];
		bool usable = given[i] && sys->rank < 4;

		for (int j = 0; j < 4; j++) {
			int at = i / 4 * 4 + j;
			bool replaced = m->overwrite && at < i;

			usable &= !replaced || given[at];
			eq[(j - circulant * i) & 3] = replaced ? result[at] :
				model_input(m, st->in, at);
		}
		eq[4] = result[i];
		if (usable)
			add_equation(m, sys, eq);
	}
}

/* Any matrix or, as variant 1, any whose rows turn as they should */
bool solve_matrix(const struct model *m, const struct sample *s, int circulant, struct fault *f)
{
	int unknowns = circulant ? 4 : 16, changed = 0, large = 0;
	struct system systems[4] = {};

	if (m->doubling != ON_CARRY || m->product != BY_DOUBLING || m->sum != XOR ||
	    s->fresh < (size_t)unknowns)
		return false;
	for (size_t n = 0; n < s->count; n++)
		add_state(m, &s->states[n], s->size, circulant, systems);

	for (int i = 0; i < 16; i++) {
		const struct system *sys = &systems[circulant ? 0 : i / 4];
		u8 k = sys->rows[(i - circulant * (i / 4)) & 3][4];

		if (sys->rank < 4)
			return false;
		f->model.matrix[i / 4][i % 4] = k;
		changed += i < unknowns && k != m->matrix[i / 4][i % 4];
		large |= k > 15;
	}
	/* solve_coefficient() has the better words for one. */
	if (changed < 2)
		return false;
	f->bits = 8 + log2_choose(unknowns, changed) + changed * (large ? 8 : 4);
	describe(f, "another matrix:");
	for (int i = 0; i < 16; i++)
		describe(f, "%s %02x", i % 4 ? "" : "\n     ", f->model.matrix[i / 4][i % 4]);
	return true;
}
