/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A model is a way to compute MixColumns and the rest of AES, right or wrong, as a set of
 * independent choices.  A fault makes one or more of those choices wrongly.
 */
#ifndef _MIXCOL_MODEL_H
#define _MIXCOL_MODEL_H

#include "mixcol_impl.h"
#include "util.h"

/* The stages of MixColumns that can be wrong.  A fault sets a stage's kind, its data, or both. */
enum part {
	IN = 1 << 0,		/* an enum twist, and the source of each byte that is mixed */
	OUT = 1 << 1,		/* the same for each byte of output */
	MATRIX = 1 << 2,	/* 16 coefficients, by rows */
	DOUBLING = 1 << 3,	/* a struct multiples */
	PRODUCT = 1 << 4,	/* an enum arithmetic */
	SUM = 1 << 5,		/* an enum arithmetic */
	OVERWRITE = 1 << 6,	/* 1 if results go into the column while it is being read */
	SUBSTITUTE = 1 << 7,	/* 1 if SubBytes comes first */
	WIRES_IN = 1 << 8,	/* a struct wiring, just before the mixing */
	WIRES_OUT = 1 << 9,	/* a struct wiring, after the order of output */
	TERMS = 1 << 10,	/* a struct affine, which is added last */
	TABLES = 1 << 11,	/* a struct patch */
	SCOPE = 1 << 12,	/* model.only and model.lag; the higher bits are in cipher.h */
};

struct model {
	bool inverse;
	u8 only;		/* 1 + the one column that the faults are in, or 0 */
	u8 lag;			/* delay of the result, in states */
	signed char kind[32];
	const void *data[32];
};

#define KIND(m, part)	((m)->kind[__builtin_ctz(part)])
#define DATA(m, part)	((m)->data[__builtin_ctz(part)])

struct fault {
	u32 parts;		/* two faults can go together if they have no part in common */
	const char *text;
	double bits;		/* its rarity: it is one of about 2^bits that are as likely */
	int kind;
	const void *data;
};

/* The tables in faults.c say what each of these kinds means. */
enum twist { STRAIGHT, MIRRORED, HALVES_SWAPPED };

enum doubling {
	ON_CARRY, NEVER, ALWAYS, ON_NO_CARRY, ON_NEW_TOP_BIT, ON_LOW_BIT, ABOVE_80, BY_ADDING,
	BEFORE_SHIFT, SHIFT_RIGHT, MISWIRED, FORGOTTEN,
};

enum arithmetic {
	IN_THE_FIELD, ADDED_DOUBLINGS, REPEATED_DOUBLING, TOP_BIT_ONLY, TWO_BITS, THREE_BITS,
	REDUCED_ONCE, LOGS_MOD_256, LOGS_OF_ZERO, INTEGER, INTEGER_MOD_255, INTEGER_MOD_283,
	INTEGER_XOR_EACH, INTEGER_XOR_LAST, ALL_MOD_256, ALL_MOD_255, ALL_MOD_283, ADD, OR,
	LAST_TERM, TOP_ROW_ONLY, ELEMENTWISE, ONTO_INPUT, RUNNING_IN_COLUMN, RUNNING_IN_STATE,
};

/* A byte's source is a place in the state, or FROM_INPUT plus a place in the input, or a zero. */
#define FROM_INPUT	STATE_SIZE
#define FROM_NOWHERE	(2 * STATE_SIZE)
#define STATE_BITS	(8 * STATE_SIZE)

/* Byte i comes from ((i * times + plus) mod the length) ^ flip, after any transposition. */
struct order {
	int times, plus, flip;
	bool transposed;
};

/* Products of each byte with each small factor, under one way of doubling */
struct multiples {
	u8 of[16][256];
};

/* Each bit comes from another, or from none if that is STATE_BITS, and may be inverted. */
struct wiring {
	u8 from[STATE_BITS];
	u8 flip[STATE_SIZE];
};

/* Each input bit, and last the constant 1, adds these bytes to the output. */
struct affine {
	u8 adds[STATE_BITS + 1][STATE_SIZE];
};

/* Tables that may have wrong entries: one for each factor, and then three others */
enum { S_BOX = 256, INVERSE_S_BOX, RCON_TABLE, TABLE_COUNT };

struct patch {
	u8 error[TABLE_COUNT][256];
};

/* Stages of one state, or of a shorter input of whole columns */
struct trace {
	u8 read[STATE_SIZE];		/* what was mixed */
	u8 out[STATE_SIZE];
};

/* model.c */
struct model right_model(enum mixcol_dir dir);
void apply_fault(struct model *m, const struct fault *fault);
u8 twist(enum twist how, u8 byte);
void twist_all(enum twist how, u8 *bytes, int len);
void reorder(const struct order *order, u8 *bytes, int len);
const u8 *s_box(bool inverse);
unsigned int unreduced_product(u8 a, u8 b);
/* MISWIRED XORs in poly if a & mask has odd parity.  FORGOTTEN does not reduce the byte mask. */
struct multiples *multiples_by(struct multiples *table, enum doubling how, u8 poly, u8 mask);
/* The product has more than 8 bits if the model leaves its reduction to the sum. */
unsigned int model_product(const struct model *m, u8 k, u8 a);
/* Return result byte i, before any running sum, from the bytes of its column. */
u8 model_sum(const struct model *m, const u8 column[4], int i);
void model_run(const struct model *m, const u8 *in, int size, struct trace *trace);

static inline bool get_bit(const u8 *bytes, int bit)
{
	return bytes[bit / 8] >> bit % 8 & 1;
}

static inline void xor_state(u8 *dst, const u8 *src)
{
	for (int i = 0; i < STATE_SIZE; i++)
		dst[i] ^= src[i];
}

/* faults.c: all memory for faults, their texts and their data is zeroed, and freed at once. */
void *pooled(size_t size);
void pool_empty(void);
__printf(2, 3) void describe(struct fault *fault, const char *fmt, ...);
void print_faults(const struct fault *const *faults, int count);

struct fault_list {
	struct fault faults[1024];
	int count;
};

struct fault *add_fault(struct fault_list *list, struct fault fault);
/* List the faults of MixColumns that have a name, for inputs of that size. */
struct fault_list *list_faults(enum mixcol_dir dir, int size);

extern const struct named_order {
	const char *text;
	double bits;
	int least_size;
	struct order order;
	enum twist twist;
} named_orders[];

#endif /* _MIXCOL_MODEL_H */
