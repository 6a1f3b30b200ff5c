/* SPDX-License-Identifier: GPL-2.0 */
/* The evidence of a wrong claim, the findings that are weighed against it, and their solvers */
#ifndef _MIXCOL_SAMPLE_H
#define _MIXCOL_SAMPLE_H

#include "model.h"
#include "text.h"

struct claim {
	enum mixcol_dir dir;
	u8 *input, *right, *claimed;
	u8 *known;		/* for each claimed byte; only the KNOWN ones count */
	size_t len;
	int size;		/* bytes in a state: 16, or fewer for short inputs or records */
	u32 *lines;		/* of each state in a log, or NULL */
};

static inline bool differs(const struct claim *c, const u8 *other, size_t i)
{
	return c->known[i] == KNOWN && c->claimed[i] != other[i];
}

#define MAX_PARTS	5	/* faults in one finding */

struct finding {
	struct model model;
	const struct fault *faults[MAX_PARTS];
	int nfaults;
	unsigned int parts;	/* of its faults together */
	double bits;
	size_t misses;		/* the bytes that it does not explain */
	bool partial;		/* misses most columns; in slips.c, does not reach the output */
	double weight;		/* bits saved, as sample.c explains; in slips.c, only a rank */
};

/* sample.c: a sample has some of the claim's states, the wrong ones first. */
struct state {
	size_t at;
	u8 in[STATE_SIZE], claimed[STATE_SIZE];
	bool given[STATE_SIZE];
	bool fresh[STATE_SIZE];	/* given, and not a repeat of earlier evidence */
};

struct sample {
	const struct claim *claim;
	struct state *states;
	size_t count;
	int size;
	size_t given, wrong, fresh, fresh_wrong;
	double bits;		/* what it takes to write down all that is wrong */
};

/* Get a claimed state, and the input from lag states earlier.  With none, no byte is given. */
void get_state(const struct claim *claim, size_t at, int lag, struct state *state);
void take_sample(struct sample *s, const struct claim *claim, size_t most);
/* Return the sample as the solvers must see it, under the model's lag and column. */
struct sample in_scope(const struct sample *s, const struct model *m);
double log2_choose(size_t n, size_t k);
/* Set f's misses and weight.  Return false if the misses reach limit, or the weight is below 0. */
bool weigh(struct finding *f, const struct sample *s, size_t limit);

/*
 * A solver looks for one more fault under which m may fit the sample, and fills in f, whose
 * parts are set.  It may be wrong, since weigh() judges what it returns.  variant selects one
 * of its cases, such as the column of the matrix.
 */
typedef bool solver(const struct model *m, const struct sample *s, int variant, struct fault *f);

/* products.c: each claimed byte is a sum of four products. */
struct sum {
	u8 column[4], claimed, error;
	u8 at;			/* its place in the result, before any order of output */
};

size_t list_sums(const struct model *m, const struct sample *s, struct sum *sums, size_t most);
solver solve_coefficient, solve_tables, solve_forgotten;

/* linear.c */
solver solve_matrix, solve_terms;
void show_structure(const struct claim *claim);

/* wiring.c */
solver solve_order, solve_wires;

#endif /* _MIXCOL_SAMPLE_H */
