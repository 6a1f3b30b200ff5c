/* SPDX-License-Identifier: GPL-2.0 */
/*
 * One block of AES (FIPS 197), as the diagnosis needs it: the true values, and the
 * slips that explain wrong ones.  A slip is a fault anywhere in the cipher, not just in
 * MixColumns.  This AES is not constant-time.  Bytes are in the standard's order unless a
 * comment says otherwise.
 */
#ifndef _MIXCOL_AES_H
#define _MIXCOL_AES_H

#include "text.h"

#define AES_MAX_KEY	32
#define AES_MAX_ROUNDS	14

/* Flags for the right ways to order a round, which all give the same result */
enum {
	AES_SWAPPED = 1,	/* SubBytes and ShiftRows change places */
	AES_EQUIVALENT = 2,	/* the equivalent inverse cipher; encryption ignores it */
	AES_FORMS = 4,
};

/* What the cipher is asked to do */
struct aes_block {
	bool inverse;
	unsigned int form;
	size_t key_len;		/* 16, 24 or 32 */
	u8 key[AES_MAX_KEY], input[STATE_SIZE];
};

/* A value is the state after one of the first four, or else a round key, or the input. */
enum aes_step { AES_SUB, AES_SHIFT, AES_MIX, AES_ADD_KEY, AES_ROUND_KEY, AES_INPUT };

struct aes_value {
	u8 bytes[STATE_SIZE];
	enum aes_step step;
	int round;		/* counts up from 0 in both directions, as in the standard */
};

/* The values come in order: the input first, and each round key just before it is added. */
struct aes_trace {
	struct aes_value values[5 * (AES_MAX_ROUNDS + 3)];
	int count;
	u8 output[STATE_SIZE];
};

static inline int aes_rounds(size_t key_len)
{
	return key_len / 4 + 6;
}

/* aes.c */
const char *aes_step_name(enum aes_step step, bool inverse);
/* Apply AES_SUB, AES_SHIFT or AES_MIX to a state, in place. */
void aes_apply(enum aes_step step, bool inverse, u8 *state);
void aes_trace(struct aes_trace *trace, const struct aes_block *block);

/* Run the cipher backwards on the state, from trace->values[index] to the input. */
void aes_undo(u8 *state, const struct aes_trace *trace, int index, bool inverse);

/*
 * Return the round at which a schedule has these key_len + 16 bytes, as aes_find_key() counts it.
 * Return -1 if there is none, or if there are several because no Rcon falls among them.
 */
int aes_round_of_run(const u8 *round_keys, size_t key_len);

/*
 * Find the cipher key by running the key schedule backwards.  round_keys has key_len bytes
 * of the schedule, from the start of the key that encryption adds in that round.
 */
void aes_find_key(u8 *key, size_t key_len, const u8 *round_keys, int round);
/* Return the value of the trace that has these bytes, or NULL. */
const struct aes_value *aes_find_value(const struct aes_trace *trace, const u8 *bytes);

/* Flags of a byte order, for --rows and --reversed */
enum { BY_ROW = 1, LAST_FIRST = 2, ORDERS = 4 };

/* Put a state or a key that is written in that order in the standard's, and return it. */
u8 *put_in_order(u8 *bytes, size_t len, int order);

/*
 * slips.c: find the slips that give the block's result, and set d->certain if there are any.
 * If count is not 0, values holds that many values of a trace, from its first wrong one on.
 */
struct diagnosis;
bool find_slips(struct diagnosis *d, const struct aes_block *block, const u8 *values, int count);
/* Do the same, but try no pairs, which take far longer. */
bool find_one_slip(struct diagnosis *d, const struct aes_block *block, const u8 *values, int count);
void show_slips(const struct diagnosis *d, int count);

#endif /* _MIXCOL_AES_H */
