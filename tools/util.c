// SPDX-License-Identifier: GPL-2.0
/* Small helpers of the mixcol command */

#include <stdarg.h>

#include "util.h"

void die(const char *fmt, ...)
{
	va_list args;

	fputs("mixcol: ", stderr);
	va_start(args, fmt);
	vfprintf(stderr, fmt, args);
	va_end(args);
	fputc('\n', stderr);
	exit(EXIT_ERROR);
}

void *xrealloc(void *p, size_t size)
{
	p = realloc(p, size ? size : 1);
	if (!p)
		die("out of memory");
	return p;
}

void *xzalloc(size_t size)
{
	void *p = calloc(1, size ? size : 1);

	if (!p)
		die("out of memory");
	return p;
}

const char *quote(const char *s, size_t len, size_t max_len)
{
	static char buf[1024];
	char *p = buf;
	size_t i;

	*p++ = '\'';
	for (i = 0; i < len && i < max_len && p < buf + sizeof(buf) - 10; i++) {
		u8 c = s[i];

		p += sprintf(p, c >= ' ' && c <= '~' ? "%c" : "\\x%02x", c);
	}
	sprintf(p, "%s'", i < len ? "..." : "");
	return buf;
}

const char *quote_name(const char *s)
{
	return quote(s, strlen(s), 200);
}

void transpose(u8 *bytes, size_t len)
{
	u8 state[16];

	for (; len >= 16; len -= 16, bytes += 16) {
		memcpy(state, bytes, 16);
		for (int i = 0; i < 16; i++)
			bytes[i] = state[i % 4 * 4 + i / 4];
	}
}
