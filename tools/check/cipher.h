/* SPDX-License-Identifier: GPL-2.0 */
/* A model's choices for the rest of AES.  slips.c says what each kind means. */
#ifndef _MIXCOL_CIPHER_H
#define _MIXCOL_CIPHER_H

#include "aes.h"
#include "model.h"

/* A pattern is a string of hex digits in a part's data.  NULL stands for that of the standard. */
enum cipher_part {
	KEY_LAYOUT = 1 << 13,	/* a struct named_order, or else an enum misreading */
	INPUT_LAYOUT = 1 << 14, OUTPUT_LAYOUT = 1 << 15, ROUND_KEY_LAYOUT = 1 << 16,
	FIRST_KEY = 1 << 17,	/* an enum which_key */
	MIDDLE_KEYS = 1 << 18, LAST_KEY = 1 << 19,
	CALL = 1 << 20,		/* an enum call, or the length that the key is cut or padded to */
	ROT_WORD = 1 << 21,	/* 1 for a signed shift; pattern: each byte's source, 4 for zero */
	SUB_WORD = 1 << 22,	/* an enum box */
	RCON = 1 << 23,		/* a pattern of the constants, of which the last repeats */
	RCON_BYTES = 1 << 24,	/* a pattern with a 1 for each byte that gets the constant */
	SCHEDULE = 1 << 25,	/* an enum schedule */
	ROUNDS = 1 << 26,	/* number of extra rounds or, if 10 or more, the total */
	STEPS = 1 << 27,	/* a pattern of the order of a round, in digits of enum aes_step */
	LOOP = 1 << 28,		/* an enum loop, and a pattern of what the last round leaves out */
	SUB_BYTES = 1 << 29,	/* an enum box */
	SHIFT_ROWS = 1 << 30,	/* 1 if done in place; pattern: each byte's source in encryption */
	ADDITION = 1U << 31,	/* an enum addition */
};

enum misreading { LOWER_TEXT = 1, UPPER_TEXT, SIGNED_OR, SIGNED_SUM };
enum which_key { OWN_KEY, PREVIOUS, NEXT, OPPOSITE, KEY_0, KEY_1, FINAL_KEY, OVERLAPPING, NO_KEY };
enum call { OTHER_DIRECTION = 1, EXCHANGED, ZERO_KEY, ZERO_INPUT };
enum box { RIGHT_BOX, OTHER_BOX, NO_BOX, TRANSPOSED_BOX, SIGNED_BOX };
enum loop { ENDS_EARLY = 1, ENDS_LATE, FIRST_UNMIXED, PENULTIMATE_UNMIXED, MIXED_AT_START };
enum addition { BY_SUM = 1, BY_OR, MIXED_KEYS };

enum schedule {
	RIGHT_SCHEDULE, NO_EXTRA_SUB, EXTRA_SUB_ALWAYS, EVERY_WORD, EVERY_FOURTH, FOUR_BACK,
	UNCHAINED, FROM_FIRST_WORD, RCON_BEFORE_SUB, ROT_IN_PLACE, SUB_IN_PLACE, RCON_IN_PLACE,
};

/* The parts that change MixColumns */
#define MIXING_PARTS	(SCOPE - 1)

void cipher_run(const struct model *m, const struct aes_block *block, struct aes_trace *trace);

#endif /* _MIXCOL_CIPHER_H */
