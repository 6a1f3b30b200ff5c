// SPDX-License-Identifier: GPL-2.0
/* Errors and notes of the reader, with their lines and columns */

#include <stdarg.h>

#include "reader.h"

#define MAX_QUOTED	24

bool refuse(struct text *text, const char *all, const char *at, const char *fmt, ...)
{
	size_t line = 1, column = 1;
	va_list args;
	u32 c;
	int n;

	for (const char *p = all; p < at; p += utf8_char((const u8 *)p, at - p, &c) ?: 1) {
		line += *p == '\n';
		column = *p == '\n' ? 1 : column + 1;
	}
	n = sprintf(text->error, "line %zu, column %zu: ", line, column);
	va_start(args, fmt);
	vsnprintf(text->error + n, sizeof(text->error) - n, fmt, args);
	va_end(args);
	return false;
}

const char *quote_span(const char *start, const char *end)
{
	return quote(start, end - start, MAX_QUOTED);
}

bool refuse_token(struct text *text, const struct lexer *x, const struct token *t)
{
	const char *end = t->at + 1 + strcspn(t->at + 1, " ,\n"), *at = t->at;
	u32 c;
	int n;

	if (t->flaw)
		return refuse(text, x->text, t->at, "%s %s", quote_span(t->at, t->end), t->flaw);
	for (const char *p = t->at; p < end; p += n) {
		n = utf8_char((const u8 *)p, end - p, &c);
		if (!n || c < ' ')
			return refuse(text, x->text, t->at,
				      "%s is not UTF-8 text; save it as UTF-8, or for binary use --raw",
				      quote_span(t->at, end));
	}
	/* In a long number, point at the character that is no digit. */
	if (strspn(at, HEX_DIGITS) >= MAX_QUOTED && t->end > at + strspn(at, HEX_DIGITS))
		at += strspn(at, HEX_DIGITS);
	return refuse(text, x->text, at,
		      "%s is not a %s number; give only bytes, and # before a comment",
		      quote_span(at, end), base_name(&x->format));
}

void note(struct text *text, const char *fmt, ...)
{
	va_list args;

	if (text->nnotes == ARRAY_SIZE(text->notes))
		return;
	va_start(args, fmt);
	vsnprintf(text->notes[text->nnotes++], sizeof(text->notes[0]), fmt, args);
	va_end(args);
}
