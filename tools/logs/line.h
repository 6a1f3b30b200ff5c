/* SPDX-License-Identifier: GPL-2.0 */
/*
 * This header joins the parts of the log's reader.  On each line, log.c finds the tokens that
 * are values and gives each its label.  table.c joins them, and files them under their fields.
 */
#ifndef _MIXCOL_LINE_H
#define _MIXCOL_LINE_H

#include "log.h"
#include "reader.h"

#define MAX_SIDES	4

struct label {
	u64 word;		/* This is a hash of its last word, or 0 if it has none. */
	unsigned int sense;
	char text[64];
	int last;		/* The last word starts here in the text. */
};

/* An item is one token that is a value, or a part of one.  An empty cell has no token. */
struct item {
	const struct token *token;
	struct label label;
};

struct log_line {
	struct lexer x;
	struct item *items;
	size_t count;
	bool has_words, has_data, is_row;
	bool has_chars;		/* It prints separate bytes, so ffffffdb is a signed char. */
	unsigned int direction;
	struct label above;
	struct label sides[MAX_SIDES];	/* These are the headings of a table that name data. */
	size_t nsides;
};

/* sense.c */
unsigned int sense_of(const struct token *t);
bool is_among(const struct token *t, const char *words);
bool is_number(const struct token *t);
bool is_wide(const struct token *t);
void add_word(struct label *l, const struct token *t);

/* failure.c: the tokens are those of one line. */
bool reports_failure(const struct token *tokens);
bool is_negative(const struct token *t);

/* table.c: store_line() returns false if there are too many fields. */
bool store_line(struct log *log, const struct log_line *l);
void finish_table(struct log *log);

#endif /* _MIXCOL_LINE_H */
