/* SPDX-License-Identifier: GPL-2.0 */
/* Any text, to the fields in it that could be a column or a state */
#ifndef _MIXCOL_LOG_H
#define _MIXCOL_LOG_H

#include "text.h"

#define MAX_SERIES	24

/* What the words of a label say */
enum sense {
	SAYS_IN = 1, SAYS_OUT = 2, SAYS_DESIGN = 4, SAYS_REFERENCE = 8, SAYS_OTHER = 16,
	SAYS_SUB = 32, SAYS_SHIFT = 64, SAYS_MIX = 128, SAYS_KEY = 256, SAYS_ADD = 512,
	SAYS_START = 1024, SAYS_INVERSE = 2048,
};

#define SAYS_RESULT	(SAYS_OUT | SAYS_DESIGN | SAYS_REFERENCE)

struct field {
	u8 bytes[STATE_SIZE];
	u16 given;		/* a bit for each byte */
	u8 series;
	signed char round;	/* as last printed, or -1 */
	u32 line : 29;
	u32 in_row : 1;		/* its line starts with a number, or has cells below a header */
	u32 unknown : 1;
	u32 damaged : 1;	/* something else stands in its place */
};

/* The fields with one label or, where there is none, one place in their lines */
struct series {
	char key[64], label[64];
	unsigned int sense;
	size_t count;
};

struct log {
	struct field *fields;
	size_t count;
	struct series series[MAX_SERIES];
	int nseries;
	int size;		/* of a field: 4 or 16 bytes */
	size_t lines;		/* that are not blank */
	int lines_in_field;	/* 4 for a grid */
	bool grids;		/* its columns come four lines at a time, like rows of a grid */
	struct places strays;	/* lines that begin like a record, but have no field */
	char error[400];
};

/* sense.c */
unsigned int sense_of(const char *word, size_t len);

/* Returns false with log->error set.  Either way, log->fields must be freed. */
bool read_log(struct log *log, const void *input, size_t size, const struct format *format);

#endif /* _MIXCOL_LOG_H */
