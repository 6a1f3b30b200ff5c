/* SPDX-License-Identifier: GPL-2.0 */
/* Helpers for all parts of the command */
#ifndef _MIXCOL_UTIL_H
#define _MIXCOL_UTIL_H

#include <stdarg.h>
#include <stdlib.h>

#define STATE_SIZE	16

#define VECTORS		512	/* number of states that "mixcol vectors" prints */
#define VARIED_STATE	"d4bf5d30e0b452aeb84111f11e2798e5"	/* FIPS 197, appendix B */

#define EXIT_WRONG	1
#define EXIT_ERROR	2

/* Print a message on standard error, and return true. */
__printf(1, 2) bool warn(const char *fmt, ...);
#define die(...)	(warn(__VA_ARGS__), exit(EXIT_ERROR))

void *xrealloc(void *p, size_t size);
void *xzalloc(size_t size);
char *xstrdup(const char *s);

/* Decode the UTF-8 character at s into *c.  Return its length, or 0 if it is invalid. */
int utf8_char(const u8 *s, size_t size, u32 *c);

/*
 * Quote s for a message, escaped and cut short if long.  The next call reuses the buffer.
 * quote_name() keeps UTF-8.  quote() escapes it, to tell a letter from its look-alike.
 */
const char *quote(const char *s, size_t len, size_t max_len);
const char *quote_name(const char *s);

/* Extend a string from malloc(), or make one if *string is NULL. */
void append(char **string, const char *more);
/* Append a word in quotes that a shell undoes, with $'\ooo' for each byte that is not shown. */
void append_shell_word(char **string, const char *word);

static inline const char *plural(size_t n)
{
	return n == 1 ? "" : "s";
}

static inline int hex_value(char digit)
{
	return (digit & 15) + (digit > '9' ? 9 : 0);
}

/* Return an entry of the MixColumns matrix of FIPS 197, or of its inverse. */
static inline u8 coefficient(bool inverse, int row, int col)
{
	static const u8 top_row[2][4] = { { 2, 3, 1, 1 }, { 14, 11, 13, 9 } };

	return top_row[inverse][(col - row) & 3];
}

/* A list of positions for a report, which counts them all and keeps the first few */
struct places {
	size_t count, first[8];
};

static inline void add_place(struct places *p, size_t place)
{
	if (p->count < ARRAY_SIZE(p->first))
		p->first[p->count] = place;
	p->count++;
}

/* Swap the rows and columns of each state. */
void transpose(u8 *bytes, size_t len);

#endif /* _MIXCOL_UTIL_H */
