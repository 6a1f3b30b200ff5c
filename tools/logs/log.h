/* SPDX-License-Identifier: GPL-2.0 */
/* This is the first stage of check on one text: it reads the text into a table of fields. */
#ifndef _MIXCOL_LOG_H
#define _MIXCOL_LOG_H

#include "text.h"

#define MAX_FIELDS	1000
#define MAX_VALUE	32	/* This is the length of the longest key. */

/* What the words of a label say.  sense.c has the words.  The steps are in the order of a round. */
enum sense {
	SAYS_SUB = 1 << 0, SAYS_SHIFT = 1 << 1, SAYS_MIX = 1 << 2, SAYS_ADD = 1 << 3,
	SAYS_IN = 1 << 4, SAYS_OUT = 1 << 5, SAYS_DESIGN = 1 << 6, SAYS_REFERENCE = 1 << 7,
	SAYS_PLAIN = 1 << 8, SAYS_CIPHER = 1 << 9, SAYS_BACK = 1 << 10, SAYS_KEY = 1 << 11,
	SAYS_START = 1 << 12, SAYS_ROUND = 1 << 13, SAYS_FORWARD = 1 << 14, SAYS_INVERSE = 1 << 15,
	SAYS_MODE = 1 << 16, SAYS_HANDSHAKE = 1 << 17, SAYS_OTHER = 1 << 18, SAYS_IV = 1 << 19,
	SAYS_CHAINING = 1 << 20, SAYS_SUCCESS = 1 << 21, SAYS_FAILURE = 1 << 22,
};

#define SAYS_RESULT	(SAYS_OUT | SAYS_DESIGN | SAYS_REFERENCE)
#define SAYS_TEXT	(SAYS_PLAIN | SAYS_CIPHER)
#define SAYS_SIDE	(SAYS_IN | SAYS_RESULT | SAYS_TEXT | SAYS_BACK)
#define SAYS_STEP	(SAYS_SUB | SAYS_SHIFT | SAYS_MIX | SAYS_ADD)
#define SAYS_DIRECTION	(SAYS_FORWARD | SAYS_INVERSE)
#define SAYS_CONTROL	(SAYS_HANDSHAKE | SAYS_MODE | SAYS_DIRECTION)
#define NO_DIRECTION	SAYS_MODE	/* This marks a field with lines that name none. */
#define SAYS_VERDICT	(SAYS_SUCCESS | SAYS_FAILURE)

struct value {
	u8 bytes[MAX_VALUE];	/* The value is at the end, after any zeros that it has lost. */
	struct field *field;
	u32 line;
	u8 len;
	bool wide : 1;		/* It is long enough for a column. */
	bool single : 1;	/* It is one number, which may have lost its leading zeros. */
	bool unknown : 1;	/* It has a simulator's x, z or U. */
	bool damaged : 1;	/* It is a word, or nothing, where a number should be. */
	bool unpadded : 1;	/* It is separate bytes, and one of them has only one digit. */
	bool descends : 1;	/* The names of its parts count down, as out3 to out0, or lo, hi. */
	bool in_grid : 1;	/* It may be a row of a grid or, once they are joined, is a grid. */
};

/* A field has the values with one label or, where there is none, one place in their lines. */
struct field {
	u64 id;
	char label[64];
	unsigned int sense;
	unsigned int direction;	/* These are the directions that its lines name. */
	const struct value **values;
	size_t count, wide;
	u32 line;		/* This is the last line that has one of its values. */
	int number;		/* Only fields with wide values have one, from 1. */
	int size;		/* This is the length of its longest value. */
	bool has_columns;	/* Some of its values are whole columns, but no states. */
	size_t changes;		/* So many of its values differ from the one before. */
	bool jumps;		/* It does not move as a time or a count does. */
	bool in_rows;		/* It has a line of numbers alone, or with a table's cells. */
	bool in_turns;		/* It is every second or third value of the log's only field. */
	bool judged;		/* It is an input, a key or a result in the chosen reading. */
};

struct log {
	struct field fields[MAX_FIELDS], *end;
	struct value *values;	/* These are in the order of the text. */
	size_t count, room;
	size_t lines;		/* Blank lines do not count. */
	int numbered;
	unsigned int says;	/* This is what any word of the text says. */
	u32 failure_line;	/* The run first reports a failure on this line, or it is 0. */
	char failure[100], error[400];
};

#define for_each_field(f, log)	for (struct field *f = (log)->fields; f < (log)->end; f++)

/* log.c: this returns false with log->error set.  Either way, log_free() must follow. */
bool read_log(struct log *log, const void *input, size_t size, const struct format *format);

/* table.c */
void log_free(struct log *log);
/* The next call reuses the buffer. */
const char *field_name(const struct field *f);

/* Return the value as len bytes, or NULL if it is not that. */
static inline const u8 *bytes_of(const struct value *v, int len)
{
	bool fits = v->len == len || (v->len < len && v->single);

	return fits && !v->damaged && !v->unknown ? v->bytes + MAX_VALUE - len : NULL;
}

static inline bool counts_up(const struct field *f)
{
	return !f->jumps && f->changes && 2 * f->changes + 1 >= f->count;
}

/* A word, or a number of a few digits, may be part of a remark that has a record's label. */
static inline bool is_tiny(const struct value *v)
{
	return v->len && !v->wide && !v->unknown;
}

#endif /* _MIXCOL_LOG_H */
