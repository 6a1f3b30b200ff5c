/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The parts of the log's reader
 *
 * words.c tells names from numbers.  line.c and table.c give each number of a line its label.
 * values.c joins the numbers into values, and fields.c files those under their fields.
 */
#ifndef _MIXCOL_LINE_H
#define _MIXCOL_LINE_H

#include "log.h"
#include "reader.h"

#define MAX_HEADINGS	64

/* The words before a value, over it in a table, or on the line above it */
struct label {
	u64 id, word;		/* hashes of all its words and of the last; 0 if none */
	char text[64];		/* the last three words */
	u8 last;		/* offset of the last word in the text */
	u8 verdict;		/* enum outcome of the last word */
};

/* A token that is a value or a part of one; NULL for an empty cell, or after a bare "label=" */
struct item {
	const struct token *token;
	struct label label;
	bool tied;		/* to its label, by "=", ":" or a table's cell */
};

struct header {
	struct label headings[MAX_HEADINGS];
	size_t count;
	u32 line;
};

struct log_reader {
	struct log *log;
	struct lexer x;

	/* The current line.  It "has data" if it has a wide number, or four bytes in a row. */
	struct item *items;
	size_t count, room;
	bool has_names, has_data, has_bytes, is_row, is_prose, failed;

	/* What earlier lines leave for it */
	struct label above;	/* for a value that stands alone */
	u32 title_line;		/* last line such as "Round 1", whose number may be no value */
	struct label pending;	/* words after the last value, where a long line was cut */
	struct header header;	/* of the table so far */
	struct header candidate;	/* last line that could be the next one */
	u64 counted;		/* id of the last label that had a counter before its bytes */
	size_t grids[MAX_FIELDS];	/* for each field, 1 + the index of its open grid */
};

/* words.c */
void tidy_tokens(struct lexer *x);
bool is_number(const struct token *t);
bool is_wide(const struct token *t);
bool is_name(const struct token *t);
bool begins_bytes(const struct token *t);
void add_word(struct label *l, const struct token *t);

static inline bool begins_data(const struct token *t)
{
	return is_wide(t) || begins_bytes(t);
}

/* failure.c */
enum outcome { NO_OUTCOME, SUCCESS, FAILURE };

enum outcome outcome_of(const struct token *t);
bool is_negative(const struct token *t);
bool reports_failure(const struct token *tokens);

/* table.c: return false if the line is neither a row nor a header of ports. */
bool read_table_line(struct log_reader *r);

/* values.c */
void add_item(struct log_reader *r, const struct token *t, const struct label *label, bool tied);
void store_line(struct log_reader *r);

/* fields.c: once there are MAX_FIELDS, the last takes all others, and the log must be refused. */
void add_title(struct field *f, u64 title);
struct field *field_for(struct log_reader *r, const struct label *label);

#endif /* _MIXCOL_LINE_H */
