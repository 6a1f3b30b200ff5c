/* SPDX-License-Identifier: GPL-2.0 */
/* From a wrong claim to the models that explain it */
#ifndef _MIXCOL_SEARCH_H
#define _MIXCOL_SEARCH_H

#include "model.h"

struct claim {
	enum mixcol_dir dir;
	const u8 *input, *right, *claimed;
	const bool *given;	/* for each claimed byte */
	size_t len;
};

/* A finding must be 2^8 times likelier than chance to be stated as the cause. */
#define CAUSE_BITS	8
#define MAX_FINDINGS	24

struct finding {
	struct model model;
	struct fault faults[3];
	int nfaults;
	double bits;		/* of its faults together */
	size_t misses;		/* the bytes that it does not explain */
	double weight;		/* log2 of the odds that it is no accident */
};

struct diagnosis {
	struct finding findings[MAX_FINDINGS];	/* the best, then others with the same bytes */
	int count;
	bool certain;		/* they are causes, not guesses */
	struct patch patches[4];
};

/* search.c */
void diagnose(struct diagnosis *d, const struct claim *claim);

/* sample.c: some of the claim's states, the wrong ones first */
struct state {
	u8 in[STATE_SIZE], claimed[STATE_SIZE];
	bool given[STATE_SIZE];
	bool fresh[STATE_SIZE];	/* given, and no repeat of an earlier byte's question and answer */
};

struct sample {
	struct state *states;
	size_t count;
	int size;		/* of a state; less than 16 if the input is */
	size_t given, wrong, fresh, fresh_wrong;
};

int state_size(const struct claim *claim);
void get_state(const struct claim *claim, size_t at, struct state *state);
void take_sample(struct sample *s, const struct claim *claim, size_t most);
double log2_choose(size_t n, size_t k);
/* Set the misses and the weight; false if it explains too little to matter. */
bool weigh(struct finding *f, const struct sample *s);

/* The solvers: each finds parameters of one more fault under which m may fit. */
typedef bool solver(const struct model *m, const struct sample *s, int variant, struct fault *f);

/* matrix.c */
#define COEFFICIENT_VARIANTS	8
solver solve_coefficient, solve_matrix;
/* moves.c */
solver solve_output, solve_input, solve_bits;
/* tables.c */
bool solve_tables(const struct model *m, const struct sample *s, struct patch *patch,
		  struct fault *f);

#endif /* _MIXCOL_SEARCH_H */
