/* SPDX-License-Identifier: GPL-2.0 */
/* Small helpers of the mixcol command */
#ifndef _MIXCOL_UTIL_H
#define _MIXCOL_UTIL_H

#include <stdlib.h>

#define STATE_SIZE	16

#define EXIT_WRONG	1
#define EXIT_ERROR	2

__noreturn __printf(1, 2) void die(const char *fmt, ...);
void *xrealloc(void *p, size_t size);
void *xzalloc(size_t size);

/* In quotes, escaped, and cut short if long.  The next call reuses the buffer. */
const char *quote(const char *s, size_t len, size_t max_len);
const char *quote_name(const char *s);

static inline int hex_value(char digit)
{
	return (digit & 15) + (digit > '9' ? 9 : 0);
}

/* The matrix of FIPS 197, for what shows or varies the arithmetic */
static inline u8 coefficient(bool inverse, int row, int col)
{
	static const u8 top_row[2][4] = { { 2, 3, 1, 1 }, { 14, 11, 13, 9 } };

	return top_row[inverse][(col - row) & 3];
}

/* Swap the rows and columns of each state. */
void transpose(u8 *bytes, size_t len);

#endif /* _MIXCOL_UTIL_H */
