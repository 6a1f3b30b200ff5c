/* SPDX-License-Identifier: GPL-2.0 */
/* A way to compute MixColumns, right or wrong, as independent choices */
#ifndef _MIXCOL_MODEL_H
#define _MIXCOL_MODEL_H

#include "mixcol_impl.h"
#include "util.h"

/* When doubling reduces, and how */
enum doubling {
	ON_CARRY, ALWAYS, ON_NO_CARRY, ON_NEW_TOP_BIT, ON_LOW_BIT, ABOVE_80, BY_ADDING,
	BEFORE_SHIFT, SHIFT_RIGHT,
};

enum product {
	BY_DOUBLING, ADDED_DOUBLINGS, REPEATED_DOUBLING, TOP_BIT_ONLY, TWO_BITS, THREE_BITS,
	REDUCED_ONCE, LOGS_MOD_256, LOGS_OF_ZERO, INTEGER, INTEGER_MOD_255, INTEGER_MOD_283,
	INTEGER_XOR_EACH, INTEGER_XOR_LAST,
};

enum sum {
	XOR, ADD, ADD_MOD_255, ADD_MOD_283, OR, LAST_TERM, TOP_ROW_ONLY, ELEMENTWISE,
	ONTO_INPUT, RUNNING_IN_COLUMN, RUNNING_IN_STATE,
};

/* Any byte may be zero, and one of output may be FROM_INPUT plus its place there. */
#define FROM_INPUT	STATE_SIZE
#define FROM_NOWHERE	(2 * STATE_SIZE)

struct order {
	u8 from[STATE_SIZE];	/* where each byte comes from */
	bool mirrored;		/* its bits are reversed too */
};

/* The errors in the multiplication tables, by coefficient and byte */
struct patch {
	u8 error[256][256];
};

struct model {
	struct order in, out;
	u8 matrix[4][4];
	u8 poly;		/* less its x^8 */
	enum doubling doubling;
	enum product product;
	enum sum sum;
	bool overwrite;		/* results go into the column while it is being read */
	u8 stuck[STATE_SIZE], flip[STATE_SIZE];	/* output bits cleared, then inverted */
	const struct patch *patch;
};

/* The choices.  Two faults can go together if they make different ones. */
enum part {
	IN = 1, OUT = 2, MATRIX = 4, DOUBLING = 8, PRODUCT = 16, SUM = 32, OVERWRITE = 64,
	BITS = 128, TABLES = 256,
};

struct fault {
	unsigned int parts;	/* what it takes from its model */
	double bits;		/* its rarity: it is one of about 2^bits as likely */
	struct model model;
	char text[600];
};

/* model.c */
struct model right_model(enum mixcol_dir dir);
void apply_fault(struct model *m, const struct fault *fault);
u8 mirror_if(bool mirrored, u8 byte);
unsigned int unreduced_product(u8 a, u8 b);
/* k times a; past 8 bits if the model leaves that to the sum */
unsigned int model_product(const struct model *m, u8 k, u8 a);
u8 model_input(const struct model *m, const u8 *in, int i);
u8 model_row(const struct model *m, const u8 column[4], int row, int col);

/* Every step of one state, or of a shorter input of whole columns */
struct trace {
	u8 read[STATE_SIZE][4];		/* the column as each result byte saw it */
	u8 result[FROM_NOWHERE + 1];	/* then the input, and zero: what out.from picks from */
	u8 out[STATE_SIZE];
};

void model_run(const struct model *m, const u8 *in, int size, struct trace *trace);

/* faults.c: the mistakes that have a name, for inputs of that size.  Returns how many. */
#define MAX_FAULTS	400
int list_faults(struct fault list[MAX_FAULTS], enum mixcol_dir dir, int size);
__printf(2, 3) void describe(struct fault *fault, const char *fmt, ...);

#endif /* _MIXCOL_MODEL_H */
