// SPDX-License-Identifier: GPL-2.0
/*
 * The rest of AES (FIPS 197), around a model of MixColumns.  It is for finding faults
 * alone, and is not constant-time.
 */

#include "check.h"

void aes_expand(struct aes_key *key, const u8 *bytes, size_t len)
{
	u8 *w = (u8 *)key->round, rcon = 1;

	key->rounds = len / 4 + 6;
	memcpy(w, bytes, len);
	for (size_t at = len; at < STATE_SIZE * (key->rounds + 1U); at += 4) {
		bool turn = at % len == 0, substitute = turn || (len == 32 && at % len == 16);

		for (int i = 0; i < 4; i++) {
			u8 byte = w[at - 4 + (i + turn) % 4];

			w[at + i] = w[at - len + i] ^ (substitute ? sub_byte(false, byte) : byte);
		}
		if (turn) {
			w[at] ^= rcon;
			rcon = mixcol_gf_mul(rcon, 2);
		}
	}
}

void aes_sub_bytes(bool inverse, u8 *state)
{
	for (int i = 0; i < STATE_SIZE; i++)
		state[i] = sub_byte(inverse, state[i]);
}

void aes_shift_rows(bool inverse, u8 *state)
{
	u8 old[STATE_SIZE];

	memcpy(old, state, STATE_SIZE);
	for (int i = 0; i < STATE_SIZE; i++)
		state[i] = old[i * (inverse ? 13 : 5) % STATE_SIZE];
}

static void mix_if(bool condition, const struct model *m, u8 *state)
{
	struct trace trace;

	if (!condition)
		return;
	model_run(m, state, STATE_SIZE, &trace);
	memcpy(state, trace.out, STATE_SIZE);
}

/* The cipher or, for a model of the inverse, the inverse cipher */
void aes_run(const struct aes_key *key, const struct model *m, bool mix_last, u8 *state)
{
	bool inverse = m->inverse;

	xor_state(state, key->round[inverse ? key->rounds : 0]);
	for (int round = 1; round <= key->rounds; round++) {
		mix_if(inverse && (round > 1 || mix_last), m, state);
		aes_sub_bytes(inverse, state);
		aes_shift_rows(inverse, state);
		mix_if(!inverse && (round < key->rounds || mix_last), m, state);
		xor_state(state, key->round[inverse ? key->rounds - round : round]);
	}
}
