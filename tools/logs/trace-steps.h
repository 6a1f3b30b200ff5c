/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The three steps of checking a trace
 *
 *   Find     the block of AES that begins at a value        trace-keys.c, trace-find.c
 *   Look up  each value in the true trace of that block     trace-lookup.c
 *   Judge    the first value that is in no block,           trace-wrong.c, trace-cause.c
 *            or else the places of the right values         trace-rules.c
 *
 * A block is one run of the cipher, its facts are the values of its true trace, and a stray is a
 * value of the text that is in no block.  A value's place is its index in the true trace.  The
 * ends of a block are its input and its output.
 *
 * trace-verdict.c calls the steps.  They may ask whether two values have the same label, but
 * never what a label means.
 */
#ifndef _MIXCOL_TRACE_STEPS_H
#define _MIXCOL_TRACE_STEPS_H

#include "trace.h"

#define WINDOW		96	/* values that the search for a key reads */
#define LATER_VALUES	16	/* values after a wrong one that are examined */
#define MAX_KEYLESS	2	/* most rounds accepted with no key; three would reveal it */
#define MAX_KEYS	32
#define MAX_GUESSES	16	/* in each direction */
#define STEPS_IN_ROUND	4
#define PLACES_IN_ROUND	5	/* its steps, and its key */
#define AFTER_FIRST_KEY	2	/* place of the state after the first AddRoundKey */
#define KEYLESS_ROUND	2	/* round number that is assumed where there is no key */

enum role {
	STRAY,		/* in no block */
	INPUT, STATE, OUTPUT, KEY,
	UNUSED,		/* MixColumns in the last round, which hardware may compute and discard */
};

/* A value of the true trace */
struct fact {
	u8 bytes[STATE_SIZE];
	u8 role;
	u8 step, round;	/* as in struct aes_value */
	u8 place;	/* index in struct aes_trace */
	u8 keys;	/* number of round keys that are added before it */
};

struct truth {
	struct fact facts[6 * (AES_MAX_ROUNDS + 1)];
	int count;
};

enum layout { AS_WRITTEN, TRANSPOSED, LAYOUTS };

#define ANY_LAYOUT	((1 << LAYOUTS) - 1)

/* A value of the text that is long enough for a state, and what the lookup made of it */
struct shown {
	const struct value *value;
	u8 bytes[LAYOUTS][STATE_SIZE];
	u8 len;		/* 16; 24 or 32 for what can only be a key; 0 if it is damaged or unknown */
	u8 layouts;	/* bit mask of those in which it has the fact's bytes */
	struct fact fact;
};

/* One run of the cipher or, if aes.key_len is 0, just the states between two AddRoundKeys */
struct block {
	struct aes_block aes;
	struct shown *begin, *end;	/* the values that belong to it */
	u8 layouts[2];			/* those that fit all its states: on a line, in a grid */
	struct fact first, last;	/* how far it reaches */
	int first_state;		/* place of its first STATE, or 0 */
	u64 steps;			/* step_bit() of each STATE */
	bool is_unfinished;		/* It stops before a step that the round before showed. */
	bool key_is_certain;		/* given, or confirmed by more than one AddRoundKey */
	bool is_guess;			/* Nothing confirms it. */
};

struct trace_text {
	const struct log *log;
	const struct question *q;
	int order;			/* LAST_FIRST or 0 */
	bool has_grids;
	struct shown *values, *end;
	struct block *blocks;		/* one after another, with no value between them */
	size_t count;
};

struct keys {
	struct key {
		struct aes_block aes;
		bool is_certain;	/* given, or borne out by the schedule */
	} list[MAX_KEYS];
	int count;
};

/* The value at which a block breaks off, and what is known of it */
struct suspect {
	const struct trace_text *t;
	struct block block;
	struct truth truth;
	const struct shown *s, *before;	/* the value, and the last right state or input */
	const struct fact *expected;	/* what it should be, or NULL if that is not known */
	struct diagnosis slips;
	int explained;			/* number of values that were given to find_slips() */
};

/* A reason for status 2, and the value that it is about, if any */
struct doubt {
	const char *why;
	const struct value *value;
};

#define for_each_fact(f, truth) \
	for (const struct fact *f = (truth)->facts; f < (truth)->facts + (truth)->count; f++)
#define for_each_shown(s, b)	for (const struct shown *s = (b)->begin; s < (b)->end; s++)
#define for_each_block(b, t) \
	for (const struct block *b = (t)->blocks; b && b < (t)->blocks + (t)->count; b++)

static inline bool same_state(const u8 *a, const u8 *b)
{
	return !memcmp(a, b, STATE_SIZE);
}

static inline bool same_label(const struct shown *a, const struct shown *b)
{
	return a->value->field == b->value->field;
}

static inline bool same_key(const struct aes_block *a, const struct aes_block *b)
{
	return a->key_len == b->key_len && !memcmp(a->key, b->key, a->key_len);
}

/* Return a state's bit in a mask, where a shift by STEPS_IN_ROUND gives the next round's. */
static inline u64 step_bit(const struct fact *f)
{
	return 1ULL << (STEPS_IN_ROUND * f->round + f->step);
}

/* Return a bit mask of the layouts in which the value has these bytes. */
static inline unsigned int layouts_of(const struct shown *s, const u8 *bytes)
{
	if (s->len != STATE_SIZE)
		return 0;
	return same_state(s->bytes[AS_WRITTEN], bytes) << AS_WRITTEN |
	       same_state(s->bytes[TRANSPOSED], bytes) << TRANSPOSED;
}

/* Return the value's bytes in the layout of the block's states.  A grid is normally by rows. */
static inline const u8 *bytes_in(const struct block *b, const struct shown *s)
{
	unsigned int layouts = b->layouts[s->value->in_grid];

	return s->bytes[layouts == ANY_LAYOUT ? s->value->in_grid : layouts == 1 << TRANSPOSED];
}

static inline const struct block *last_block(const struct trace_text *t)
{
	return t->count ? &t->blocks[t->count - 1] : NULL;
}

/* trace-keys.c: add the keys that a window of values may be under, likeliest first. */
void list_keys(struct keys *keys, const struct trace_text *t, const struct shown *from,
	       size_t window);

/* trace-find.c: return whether a block begins at that value. */
bool find_block(struct block *b, const struct trace_text *t, struct shown *from);
/* List the blocks that account for most values, confirmed or not, and return their number. */
int guess_blocks(struct block guesses[2 * MAX_GUESSES], const struct trace_text *t,
		 struct shown *from);

/* trace-lookup.c */
void compute_truth(struct truth *truth, const struct aes_block *aes);
/* Return the block that has the values from begin on, up to the first that does not belong. */
struct block try_block(const struct trace_text *t, const struct aes_block *aes,
		       struct shown *begin);
void look_up_all(struct trace_text *t);

/* trace-wrong.c: return false if the block breaks off at no value that could be blamed. */
bool take_suspect(struct suspect *x, const struct trace_text *t, const struct block *b);
/* Return whether the true output is among that many values after the suspect. */
bool output_follows(const struct suspect *x, size_t within);
/* Take the first stray for the suspect, and return whether it is certainly wrong. */
bool find_wrong_value(struct suspect *x, const struct trace_text *t);

/* trace-cause.c */
void find_cause(struct suspect *x);
/* Guess blocks that begin at "from".  If one slip explains one, fill in x and return true. */
bool guess_by_slip(struct suspect *x, const struct trace_text *t, struct shown *from,
		   const struct shown *stray);
/* Return the state after MixColumns, if that comes before the next AddRoundKey. */
const struct fact *next_mixing(const struct suspect *x);
/* Collect what that MixColumns did in each round.  claim_free() must follow. */
struct claim collect_mixes(const struct suspect *x);

/* trace-rules.c: why is NULL if the trace is right. */
struct doubt find_doubt(const struct trace_text *t);

/* trace-report.c */
void show_right(const struct trace_text *t);
void show_suspect(const struct suspect *x);
void show_doubt(const struct trace_text *t, struct doubt d);
/* Return how often the blocks take that step, between their first and last values. */
size_t count_steps(const struct trace_text *t, enum aes_step step);

#endif /* _MIXCOL_TRACE_STEPS_H */
