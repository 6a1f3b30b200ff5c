/* SPDX-License-Identifier: GPL-2.0 */
/* Comparison of a claimed result with the right one, and the report on it */
#ifndef _MIXCOL_CHECK_H
#define _MIXCOL_CHECK_H

#include "aes.h"
#include "search.h"

#define OTHER_CONVENTION "The arithmetic is right under the convention of 'mixcol check"

/* The options of mixcol check */
struct question {
	enum mixcol_dir dir;
	struct format format;
	const char *fields;	/* value of --fields, or NULL */
	size_t latency, key_len;
	u8 key[AES_MAX_KEY];
	const char *command;	/* command line without -o and --fields, for pasting */
	/* The implementation of MixColumns that gives the right answers */
	void (*mix)(enum mixcol_dir dir, u8 *bytes, size_t len);
};

static inline int stated_order(const struct format *format)
{
	return format->rows * BY_ROW | format->reversed * LAST_FIRST;
}

static inline const char *order_options(int order)
{
	return order == BY_ROW ? " --rows" : order == LAST_FIRST ? " --reversed" :
	       order ? " --rows --reversed" : "";
}

/* claim.c */
void add_record(struct claim *c, const u8 *input, const u8 *right, const u8 *claimed, int len,
		u32 line);
void claim_free(struct claim *c);

/* report.c: show_claim() returns whether any byte is wrong, and judge() the exit status. */
bool show_claim(const struct claim *claim, const struct format *format);
void show_cause(const struct diagnosis *d, const struct claim *claim, const struct format *format);
int judge(const struct claim *claim, const struct format *format);
void show_state(const u8 *input, const u8 *expected, const u8 *claimed,
		const struct format *format);
/* Print the places after "what", or return false if there are none. */
bool show_places(const struct places *p, const char *what, const char *unit);

/* align.c and block.c: print the verdict on a parsed input and claim, and return the status. */
int check_texts(const struct question *q, struct text texts[2]);
int check_block(const struct question *q, const u8 *input, const u8 *claimed);

#endif /* _MIXCOL_CHECK_H */
