/* SPDX-License-Identifier: GPL-2.0 */
/* Small helpers of the mixcol command */
#ifndef _MIXCOL_UTIL_H
#define _MIXCOL_UTIL_H

#include <stdlib.h>

#define EXIT_WRONG	1
#define EXIT_ERROR	2

__noreturn __printf(1, 2) void die(const char *fmt, ...);
void *xrealloc(void *p, size_t size);

/* In quotes, escaped, and cut short if long.  The next call reuses the buffer. */
const char *quote(const char *s, size_t len, size_t max_len);
const char *quote_name(const char *s);

/* Swap the rows and columns of each state. */
void transpose(u8 *bytes, size_t len);

#endif /* _MIXCOL_UTIL_H */
