// SPDX-License-Identifier: GPL-2.0
/* The text that a recogniser writes */

#include <stdarg.h>

#include "reader.h"

static char *append(struct draft *d, size_t count)
{
	if (d->len + count >= d->room) {
		d->room = 2 * (d->len + count) + 64;
		d->out = xrealloc(d->out, d->room);
	}
	d->len += count;
	d->out[d->len] = 0;
	return d->out + d->len - count;
}

void emit(struct draft *d, const char *from, const char *to)
{
	memcpy(append(d, to - from), from, to - from);
}

void emit_blanks(struct draft *d, size_t count)
{
	memset(append(d, count), ' ', count);
}

void emitf(struct draft *d, const char *fmt, ...)
{
	char buf[32];
	va_list args;

	va_start(args, fmt);
	emit(d, buf, buf + vsnprintf(buf, sizeof(buf), fmt, args));
	va_end(args);
}

enum verdict refuse_form(struct draft *d, const char *at, const char *fmt, ...)
{
	struct line line = { d->text, d->format, 1, d->in };
	char cause[300];
	va_list args;

	for (; next_line(line.start) <= at; line.number++)
		line.start = next_line(line.start);
	va_start(args, fmt);
	vsnprintf(cause, sizeof(cause), fmt, args);
	va_end(args);
	refuse(&line, at, "%s", cause);
	return REFUSED;
}

/* A rule sees each word once, at its start, and nothing in a comment. */
enum verdict substitute(struct draft *d, const char *(*rule)(struct draft *d, const char *p))
{
	enum verdict verdict = NOT_MINE;

	for (const char *end, *p = d->in; *p; p = end) {
		end = rule(d, p);
		if (end) {
			verdict = REWRITTEN;
			continue;
		}
		if (*p == '#' || starts(p, "//"))
			end = next_line(p);
		else
			end = is_word(*p) ? word_end(p) : p + 1;
		emit(d, p, end);
	}
	return verdict;
}
