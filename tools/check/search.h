/* SPDX-License-Identifier: GPL-2.0 */
/* From a wrong claim to the models that explain it */
#ifndef _MIXCOL_SEARCH_H
#define _MIXCOL_SEARCH_H

#include "model.h"
#include "text.h"

struct claim {
	enum mixcol_dir dir;
	const u8 *input, *right, *claimed;
	const u8 *known;	/* for each claimed byte; only the KNOWN ones count */
	size_t len;
	int size;		/* of a state; less than 16 if the input, or each record, is */
	const u32 *lines;	/* of each state in a log, or NULL */
};

static inline bool differs(const struct claim *c, const u8 *other, size_t i)
{
	return c->known[i] == KNOWN && c->claimed[i] != other[i];
}

/* A finding must be 2^8 times likelier than chance to be stated as the cause. */
#define CAUSE_BITS	8
#define MAX_FINDINGS	24
#define MAX_PARTS	5
#define MAX_LAG		16

struct finding {
	struct model model;
	const struct fault *faults[MAX_PARTS];
	int nfaults;
	unsigned int parts;	/* of its faults together */
	double bits;
	size_t misses;		/* the bytes that it does not explain */
	bool partial;		/* too many to be shown, unless a further fault explains them */
	double weight;		/* log2 of the odds that it is no accident */
};

/* It holds until the next diagnosis. */
struct diagnosis {
	struct finding findings[MAX_FINDINGS];	/* the best, then others with the same bytes */
	int count;
	bool certain;		/* they are causes, not guesses */
};

/* search.c */
void diagnose(struct diagnosis *d, const struct claim *claim);

/* sample.c: some of the claim's states, the wrong ones first */
struct state {
	size_t at;
	u8 in[STATE_SIZE], claimed[STATE_SIZE];
	bool given[STATE_SIZE];
	bool fresh[STATE_SIZE];	/* given, and no repeat of an earlier byte's question and answer */
};

struct sample {
	const struct claim *claim;
	struct state *states;
	size_t count;
	int size;
	size_t given, wrong, fresh, fresh_wrong;
	double bits;		/* to write down all that is wrong */
};

/* With the input of lag states before; the first states have none, so nothing is given. */
void get_state(const struct claim *claim, size_t at, int lag, struct state *state);
void take_sample(struct sample *s, const struct claim *claim, size_t most);
/* The sample as the solvers must see it, under the model's lag and column */
struct sample in_scope(const struct sample *s, const struct model *m);
double log2_choose(size_t n, size_t k);
/* Set the misses and the weight; false if it has limit misses, or explains too little. */
bool weigh(struct finding *f, const struct sample *s, size_t limit);

/* The solvers: each finds parameters of one more fault under which m may fit. */
typedef bool solver(const struct model *m, const struct sample *s, int variant, struct fault *f);

/* matrix.c */
#define COEFFICIENT_VARIANTS	8
solver solve_coefficient, solve_matrix;
/* moves.c */
solver solve_output, solve_input;
/* The bytes that were mixed, if m's step was a true one; false where they are not known */
void undo_step(const struct model *m, const struct state *st, int size, u8 *mixed, bool *known);
/* wiring.c: the variants are in each byte, in each column and in the state. */
#define WIRING_VARIANTS		3
solver solve_wires_in, solve_wires_out;
/* affine.c */
solver solve_terms;
void show_structure(const struct claim *claim);
/* tables.c */
solver solve_tables, solve_forgotten;

#endif /* _MIXCOL_SEARCH_H */
