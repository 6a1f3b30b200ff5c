/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A log: one text that holds both inputs and results, read into values and fields
 *
 * Labels group values.  Few have a meaning: "in" and "out", "row", and the words in failure.c.
 * A record is an input with its results and any key.
 */
#ifndef _MIXCOL_LOG_H
#define _MIXCOL_LOG_H

#include "check.h"

#define MAX_FIELDS	1000
#define MAX_VALUES	8000000
#define MAX_VALUE	AES_MAX_KEY

struct value {
	u8 bytes[MAX_VALUE];	/* right-aligned; for a word, its characters */
	struct field *field;
	u32 line;
	u8 len;
	bool wide : 1;		/* written with four bytes or more; any other value is "short" */
	bool single : 1;	/* one number, which may have lost its leading zeros */
	bool unknown : 1;	/* with a simulator's x, z or U */
	bool damaged : 1;	/* a word, or nothing, or bytes that are not whole columns */
	bool unpadded : 1;	/* separate bytes, of which one has a single digit */
	bool descends : 1;	/* joined from numbered ports in falling order, as out3 to out0 */
	bool in_grid : 1;	/* joined from the rows of a grid, and kept in printed order */
	bool in_prose : 1;	/* on a line that reads as a message rather than as data */
};

/* The values under one label or heading, or in one place of their lines */
struct field {
	char label[64];
	const struct value **values;
	size_t count, wide;
	int number;		/* from 1, with the fields that have no wide value last */
	int size;		/* length of its longest undamaged value */
	bool has_columns;	/* with values that are whole columns but not whole states */
	bool in_table;
	bool is_bare;		/* with a value that has no label directly before it */
	bool alternates;	/* every second or third value of the log's only wide field */
	u64 id, word;		/* hashes of its label or place, and of the label's last word */
	u64 titles[3];		/* hashes of its lines' titles, as "zeros" in "zeros: in=A" */
	int ntitles;
};

struct log {
	struct field fields[MAX_FIELDS], *end;
	struct value *values;	/* in the order of the text */
	size_t count, room;
	size_t lines;		/* not counting blank ones */
	u32 failure_line;	/* where the run first reports a failure, or 0 */
	char failure[100], error[400];
};

#define for_each_field(f, log)	for (struct field *f = (log)->fields; f < (log)->end; f++)

/* line.c: read and free the input, or return false with log->error set.  Then call log_free(). */
bool read_log(struct log *log, void *input, size_t size, const struct format *format);

/* fields.c */
void log_free(struct log *log);
void index_fields(struct log *log);
bool has_title(const struct field *f, u64 title);
bool could_follow(const struct value *v, const struct value *last);
bool counts_up(const struct field *f);
int count_kinds(const struct field *f, size_t from, size_t end);
bool is_void(const struct field *f);
bool is_null_beside(const struct field *f, const struct field *in);
bool is_constant(const struct field *f);
/* Return the number and the label, in a buffer that the next call reuses. */
const char *field_name(const struct field *f);

/* verdict.c: print the verdict, and return the exit status. */
int check_log(struct log *log, const struct question *q);

static inline const u8 *first_byte(const struct value *v)
{
	return v->bytes + MAX_VALUE - v->len;
}

/* Return the value as len bytes, or NULL if it is not that. */
static inline const u8 *bytes_of(const struct value *v, int len)
{
	bool fits = v->len == len || (v->len < len && v->single);

	return fits && !v->damaged && !v->unknown ? v->bytes + MAX_VALUE - len : NULL;
}

/* Write the value as len bytes in the standard's order, or return false if it is not that. */
static inline bool read_bytes(u8 *bytes, const struct value *v, int len, int order)
{
	return bytes_of(v, len) && put_in_order(memcpy(bytes, bytes_of(v, len), len), len, order);
}

static inline int compare_values(const struct value *a, const struct value *b)
{
	return memcmp(a->bytes, b->bytes, MAX_VALUE);
}

#endif /* _MIXCOL_LOG_H */
