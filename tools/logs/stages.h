/* SPDX-License-Identifier: GPL-2.0 */
/* This is what the stages of check on one text hand on.  verdict.c calls them in turn. */
#ifndef _MIXCOL_STAGES_H
#define _MIXCOL_STAGES_H

#include "check.h"

#define MAX_RESULTS	8
#define TRIAL_RECORDS	16
#define PERFECT_FIT	100000
#define AFTER_FIRST_KEY	2	/* This is the index of that state in a true trace. */

/* A reading gives fields their roles in records of input and result. */
struct reading {
	struct question q;	/* Its direction and latency may differ from those asked. */
	struct field *key, *input, *results[MAX_RESULTS];
	const struct field *round_trip;	/* This result should be the input again. */
	int count, order;
	bool key_is_flat;	/* By rows, the key may still be as the standard writes it. */
	bool has_rival;		/* Another field is labelled as an input too. */
	bool has_steps;		/* Some field is labelled as another step of AES. */
	bool connected;		/* The arithmetic shows that this is the input of some result. */
	bool whole;		/* The records are whole blocks of AES. */
};

/* These are the records of one result, with the right answers. */
struct records {
	struct claim claim;
	struct places unknown, broken;	/* These hold lines. */
	size_t starting;		/* So many records come before the first known input. */
	size_t wrong, remarks;		/* Remarks are odd values that may be no record. */
	size_t unsettled, pending;	/* These wrong bytes, and gaps, precede another answer. */
	bool connected;			/* The arithmetic shows that this is a result. */
	struct aes_block first_wrong;
	u8 first_claimed[STATE_SIZE];
};

/* records.c: pair and judge up to most records.  claim_free() must follow. */
struct records judge_records(const struct reading *r, const struct field *result, size_t most);
void add_record(struct claim *c, const u8 *input, const u8 *right, const u8 *claimed, int len,
		u32 line);
void claim_free(struct claim *c);

static inline bool is_flawless(const struct records *r)
{
	return r->claim.len && !r->wrong && !r->remarks && !r->unknown.count && !r->broken.count;
}

/* Write the value as len bytes in the standard's order, or return false if it is not that. */
static inline bool read_bytes(u8 *bytes, const struct value *v, int len, int order)
{
	return bytes_of(v, len) && put_in_order(memcpy(bytes, bytes_of(v, len), len), len, order);
}

static inline int key_length(const struct value *v)
{
	return v->len <= STATE_SIZE ? STATE_SIZE : v->len <= 24 ? 24 : AES_MAX_KEY;
}

static inline bool names_key(unsigned int sense)
{
	return sense & SAYS_KEY && !(sense & (SAYS_ADD | SAYS_MIX | SAYS_OUT));
}

/* assign.c: assign_roles() fills in r, whose question and order are set, or returns false. */
bool assign_roles(struct reading *r, struct log *log);
bool is_like_output(const struct reading *r, const struct field *f);
bool is_fixed_by_labels(const struct reading *r, const struct field *result);
bool has_only_references(const struct reading *r, const struct log *log);
/* Each of these returns a field that is not judged, or NULL. */
const struct field *possible_result(struct log *log, bool only_reference, u32 first_round);
const struct field *varying_control(struct log *log, unsigned int kind);

/* A walk is one way to read a block of a trace, and what following it has found. */
struct walk {
	struct aes_block block;
	struct aes_trace truth;		/* Its states are valid only if keyed, and start is 0. */
	const struct value *anchor;	/* This is the first value that is a state. */
	int start;			/* This is the anchor's index in the truth. */
	int order, state_order;		/* These are the byte orders of the ends, and between. */
	bool keyed;
	bool is_sure;			/* The key is given, labelled, or borne out. */
	bool confirmed;			/* A value that did not give the key agrees with it. */
	unsigned int used_keys;		/* Bit r is set if round key r was taken from the text. */
	int first_proof;		/* The states of earlier rounds gave the key. */
	struct claim *mixed;		/* This gathers MixColumns, and is NULL in a trial. */

	int at, last_key, rounds;
	u8 state[STATE_SIZE];
	u8 steps[MAX_FIELDS + 1];	/* Each field has a bit for each step that it showed. */
	u8 printed[AES_MAX_ROUNDS + 1];	/* Each round has a bit for each step that it shows. */
	u8 shown[MAX_FIELDS + 1];	/* This is the index of the last state in each field. */
	size_t right[AES_ROUND_KEY + 1], wrong[AES_ROUND_KEY + 1];
	size_t inner;			/* So many states between the two ends were met. */
	u8 implied[3][STATE_SIZE];	/* With no key, states still show the first round keys. */
	int nimplied;
	const struct value *stepped;	/* This is the first value that a step led to. */
	const struct value *latest;	/* This last showed the current state, or the input. */
	const struct value *output;	/* This shows the current state, labelled as the output. */
	const struct value *stalled;	/* This is its field's last value, and repeats a state. */
	const struct value *open;	/* Nothing shows yet that this value is a state. */
	const struct value *doubtful;	/* This value leaves the verdict open, for that reason. */
	const char *doubt;

	/* A departure is the first value that is not what it should be. */
	struct departure {
		const struct value *value;
		struct aes_value expected;
		int spoils_from;	/* A fault here spoils the states from this index on. */
		u8 input[STATE_SIZE];
		bool skips;		/* The steps just before it were not printed. */
		bool is_state;		/* Its label, its field or the next value says so. */
		bool recovers;		/* A later value is that of the true trace. */
	} first;
};

/* Where the two orders differ, a grid has the one that is by rows. */
static inline bool read_state(u8 *state, const struct walk *w, const struct value *v)
{
	return read_bytes(state, v, STATE_SIZE, w->state_order | (v->in_grid ? w->order : 0));
}

/* Return the step that a label says a state comes after, or -1. */
static inline int step_named(unsigned int sense)
{
	if (sense & SAYS_IN || names_key(sense) || !(sense & SAYS_STEP))
		return -1;
	return 31 - __builtin_clz(sense & SAYS_STEP);
}

/* trace.c: return the first value from v on that could be a state or a key, or the log's end. */
const struct value *next_state(const struct log *log, const struct value *v);
/* Return the first value that is no part of the block. */
const struct value *follow_block(struct walk *w, const struct log *log, const struct value *from);

/*
 * keys.c: choose how to read the block that begins at from, after the one in w if it has one.
 * Return how well the choice fits, or 0 if there is none.
 */
int find_block(struct walk *w, const struct log *log, const struct question *q,
	       const struct value *from);

struct verdict {
	struct log *log;
	const struct question *q;
	struct reading reading;
	struct records records[MAX_RESULTS];
	bool has_right_result;		/* One that is labelled, and is no reference, is right. */
	bool wrong, certain;		/* Something is wrong, and under a certain reading. */
	struct diagnosis cause;		/* This is for the first wrong result. */
};

/* These are the blocks of a trace, up to the first that is wrong or in doubt. */
struct blocks {
	struct walk last;
	struct claim mixed;
	size_t rounds[2], right[AES_ADD_KEY + 1];
	size_t whole, partial;		/* So many blocks reach their output, and do not. */
	const struct value *next;	/* This is the first value that is in none. */
	u32 first_round;		/* This is the line of the first state after an input. */
	int explained;			/* The cause was sought for so many values. */
};

/* doubts.c */
bool list_fields(struct log *log);
bool suggest_fields(const struct verdict *v);
void tell_what_is_uncertain(const struct verdict *v);
bool has_doubts(const struct verdict *v);
bool has_doubts_of_trace(const struct verdict *v, const struct blocks *b);

/* summary.c */
void show_records(const struct verdict *v);
void show_trace(const struct verdict *v, const struct blocks *b);

#endif /* _MIXCOL_STAGES_H */
