// SPDX-License-Identifier: GPL-2.0
/* Solve for where each byte came from. */

#include <math.h>

#include "search.h"

/* For each byte and each source, the states in which they differ */
struct tally {
	unsigned int differs[STATE_SIZE][FROM_NOWHERE + 1];
};

/* In its place if that fits; then unchanged or zero; then a source not yet used. */
static int choose_source(const unsigned int *differs, int i, int size, bool *used)
{
	int best = i;

	for (int pass = 0; pass < 3 && differs[best]; pass++) {
		for (int j = 0; j <= FROM_NOWHERE && differs[best]; j++) {
			bool special = j == FROM_INPUT + i || j == FROM_NOWHERE;

			if (j % STATE_SIZE < size && !differs[j] &&
			    (pass == 2 || (pass ? j < FROM_INPUT && !used[j] : special)))
				best = j;
		}
	}
	used[best] = true;
	return best;
}

/* Fill in the order, and return how many bytes are not from their own place. */
static int choose_order(const struct tally *t, int size, struct order *order)
{
	bool used[FROM_NOWHERE + 1] = {};
	int moved = 0;

	for (int i = 0; i < size; i++)
		used[i] = !t->differs[i][i];
	for (int i = 0; i < size; i++) {
		order->from[i] = choose_source(t->differs[i], i, size, used);
		moved += order->from[i] != i;
	}
	return moved;
}

/* Which bytes moved, and then their sources, which may all be of one kind */
static double order_bits(const struct order *order, int size, int moved)
{
	int unchanged = 0, zero = 0, results = 0;
	unsigned int sources = 0;
	double bits = 7 + log2_choose(size, moved);

	for (int i = 0; i < size; i++) {
		unchanged += order->from[i] == FROM_INPUT + i;
		zero += order->from[i] == FROM_NOWHERE;
		results += order->from[i] < FROM_INPUT;
		sources |= order->from[i] < FROM_INPUT ? 1 << order->from[i] : 0;
	}
	if (unchanged == moved || zero == moved)
		return bits;
	if (sources == (1U << size) - 1)
		return bits + lgamma(moved + 1) / M_LN2;
	return bits + 1 + moved * log2(results == size ? size : 2 * size + 1);
}

static void describe_order(struct fault *f, const struct order *order, int size, const char *to,
			   const char *from)
{
	describe(f, "\n      %-18s", to);
	for (int i = 0; i < size; i++)
		describe(f, "%4d", i);
	describe(f, "\n      %-18s", from);
	for (int i = 0; i < size; i++) {
		char cell[8] = "-";

		if (order->from[i] < FROM_NOWHERE)
			sprintf(cell, "%s%d", order->from[i] < FROM_INPUT ? "" : "i",
				order->from[i] % STATE_SIZE);
		describe(f, "%4s", cell);
	}
}

/* A byte or two beside it may equal their results by chance. */
static bool is_diagonal(const u8 *from, int size)
{
	int moved = 0;

	for (int i = 0; i < size; i++) {
		if (from[i] != i && i % 5 == 0)
			return false;
		moved += from[i] != i;
	}
	return moved >= 10;
}

/* Name the bytes whose source is first + step * i, if no other byte has moved. */
static bool describe_list(struct fault *f, int size, int first, int step, const char *what)
{
	const u8 *from = f->model.out.from;

	for (int i = 0; i < size; i++)
		if (from[i] != i && from[i] != first + step * i)
			return false;
	if (first == FROM_INPUT && is_diagonal(from, size))
		describe(f,
			 "only the diagonal computed, as when one index serves for row and column;\n      ");
	describe(f, "bytes left %s:", what);
	for (int i = 0; i < size; i++)
		if (from[i] != i)
			describe(f, " %d", i);
	return true;
}

bool solve_output(const struct model *m, const struct sample *s, int variant, struct fault *f)
{
	struct tally t = {};
	struct trace trace;
	bool foreign = false;
	int moved;

	for (const struct state *st = s->states; st < s->states + s->count; st++) {
		memset(&trace, 0, sizeof(trace));
		model_run(m, st->in, s->size, &trace);
		for (int i = 0; i < s->size; i++)
			for (int j = 0; j <= FROM_NOWHERE && st->given[i]; j++)
				t.differs[i][j] += st->claimed[i] != trace.result[j];
	}
	moved = choose_order(&t, s->size, &f->model.out);
	if (!moved)
		return false;
	f->bits = order_bits(&f->model.out, s->size, moved);
	if (describe_list(f, s->size, FROM_INPUT, 1, "unchanged") ||
	    describe_list(f, s->size, FROM_NOWHERE, 0, "zero"))
		return true;
	for (int i = 0; i < s->size; i++)
		foreign |= f->model.out.from[i] >= FROM_INPUT;
	describe(f, "bytes moved on output%s:",
		 foreign ? " (iN is input byte N, and - is zero)" : "");
	describe_order(f, &f->model.out, s->size, "claimed byte", "is result byte");
	return true;
}

void undo_step(const struct model *m, const struct state *st, int size, u8 *mixed, bool *known)
{
	struct model undo = right_model(m->matrix[0][0] == coefficient(MIXCOL_FORWARD, 0, 0));
	struct trace trace;

	undo.poly = m->poly;
	undo.in.twist = m->out.twist;
	for (int i = 0; i < size; i++)
		undo.in.from[m->out.from[i]] = i;
	model_run(&undo, st->claimed, size, &trace);
	for (int i = 0; i < size; i++) {
		mixed[i] = trace.out[i];
		known[i] = true;
		for (int j = i / 4 * 4; j < i / 4 * 4 + 4; j++)
			known[i] &= st->given[undo.in.from[j]];
	}
}

bool solve_input(const struct model *m, const struct sample *s, int variant, struct fault *f)
{
	bool known[STATE_SIZE];
	u8 mixed[STATE_SIZE];
	struct tally t = {};
	int moved;

	for (const struct state *st = s->states; st < s->states + s->count; st++) {
		undo_step(m, st, s->size, mixed, known);
		for (int i = 0; i < s->size; i++) {
			for (int j = 0; j < FROM_NOWHERE; j++)
				t.differs[i][j] += j >= FROM_INPUT ||
					(known[i] && mixed[i] != st->in[j]);
			t.differs[i][FROM_NOWHERE] += known[i] && mixed[i];
		}
	}
	moved = choose_order(&t, s->size, &f->model.in);
	if (!moved)
		return false;
	f->bits = order_bits(&f->model.in, s->size, moved);
	describe(f, "bytes moved on input%s:",
		 memchr(f->model.in.from, FROM_NOWHERE, s->size) ? " (- is zero)" : "");
	describe_order(f, &f->model.in, s->size, "mixed as byte", "is input byte");
	return true;
}
