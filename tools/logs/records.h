/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The judge of a log of records
 *
 * roles.c says which field is the input, records.c compares each result with the right one,
 * doubts.c finds the reasons for status 2, summary.c prints, and verdict.c sets the status.
 */
#ifndef _MIXCOL_RECORDS_H
#define _MIXCOL_RECORDS_H

#include "log.h"

#define MAX_RESULTS	8

struct roles {
	const struct field *key, *input, *results[MAX_RESULTS];
	int count;
	bool whole;		/* The records are whole blocks of AES. */
	bool named;		/* by --fields, so that no other field matters */
};

/* How the values of a record are to be read */
struct convention {
	enum mixcol_dir dir;
	int order;
	size_t latency;
	bool flat_key;		/* as the standard writes it, although the states are by rows */
};

static inline struct convention stated_convention(const struct question *q)
{
	return (struct convention){ q->dir, stated_order(&q->format), q->latency };
}

/*
 * One result field, beside its inputs and the right answers
 *
 * A mismatch is excused if the input is held for several records while the output settles, if
 * both values are short, or if the result is that of another step or direction.
 */
struct records {
	const struct field *field;
	struct claim claim;
	struct places unknown, broken;	/* line numbers */
	size_t starting;		/* number of records before the first known input */
	size_t wrong;			/* bytes */
	bool is_attempt;		/* Enough bytes are right to show that this is a result. */
	bool has_sure_gap;		/* A value is unusable, and a held input is not why. */
	u8 *excused;			/* for each state or column */
	struct aes_block first_wrong;
	u8 first_claimed[STATE_SIZE];
};

struct verdict {
	struct log *log;
	const struct question *q;
	struct roles roles;
	struct records records[MAX_RESULTS];
	struct diagnosis cause;
	const struct records *diagnosed;	/* the result that the cause is for, or NULL */

	/* The first reason that was found for status 2 */
	char doubt[600];
	bool needs_roles;			/* --fields would settle it. */
};

/* roles.c */
void split_only_field(struct log *log);
bool assign_roles(struct roles *r, struct log *log, bool with_key);
void drop_given_key(struct roles *r, const struct question *q);
bool take_named_roles(struct roles *r, struct log *log, const struct question *q);
const struct field *field_number(struct log *log, int number);
bool are_in_and_out(const struct field *in, const struct field *out);
bool is_outside_records(struct log *log, const struct field *lone);
bool has_role(const struct roles *r, const struct field *f);

/* records.c: compare at most so many records.  records_free() must follow. */
struct records compare_records(const struct verdict *v, const struct field *result,
			       struct convention c, size_t most);
void records_free(struct records *r);
bool has_same_bytes(const u8 *a, const u8 *b, size_t len);

static inline bool is_flawless(const struct records *r)
{
	return r->claim.len && !r->wrong && !r->unknown.count && !r->broken.count;
}

/* doubts.c: each of these sets v->doubt if it returns true. */
__printf(3, 4) bool doubt(struct verdict *v, bool needs_roles, const char *fmt, ...);
bool fits_other_convention(struct verdict *v, const struct records *r);
bool cannot_pass(struct verdict *v);
bool cannot_blame(struct verdict *v, const struct records *r);

/* Tell whether each value of f equals the input of its record. */
bool repeats_input(const struct field *f, const struct field *in);

/* verdict.c */
bool compare_results(struct verdict *v, const struct roles *roles);
bool is_explained(struct verdict *v, const struct records *r);

/* suggest.c */
void suggest_fields(struct verdict *v);

static inline const char *operation_name(const struct verdict *v)
{
	return v->roles.whole ? "AES" : aes_step_name(AES_MIX, v->q->dir);
}

/* summary.c */
void show_records(const struct verdict *v);
void list_fields(struct log *log);

#endif /* _MIXCOL_RECORDS_H */
