// SPDX-License-Identifier: GPL-2.0
/* Characters, and a message about a place among them */

#include <stdarg.h>

#include "reader.h"

int utf8_char(const u8 *s, size_t size, u32 *c)
{
	static const u32 least[] = { 0, 0, 0x80, 0x800, 0x10000 };
	size_t n = s[0] < 0x80 ? 1 : s[0] < 0xe0 ? 2 : s[0] < 0xf0 ? 3 : 4;

	if ((s[0] & 0xc0) == 0x80 || s[0] > 0xf4 || n > size)
		return 0;
	*c = n == 1 ? s[0] : s[0] & 0x7f >> n;
	for (size_t i = 1; i < n; i++) {
		if ((s[i] & 0xc0) != 0x80)
			return 0;
		*c = *c << 6 | (s[i] & 0x3f);
	}
	return *c < least[n] ? 0 : n;
}

bool refuse(const struct line *line, const char *at, const char *fmt, ...)
{
	char *error = line->text->error;
	size_t column = 1;
	va_list args;
	u32 c;
	int n;

	for (const char *p = line->start; p < at; column++)
		p += utf8_char((const u8 *)p, at - p, &c) ?: 1;
	n = sprintf(error, "line %zu, column %zu: ", line->number, column);
	va_start(args, fmt);
	vsnprintf(error + n, sizeof(line->text->error) - n, fmt, args);
	va_end(args);
	return false;
}

const char *quote_span(const char *start, const char *end)
{
	return quote(start, end - start, 24);
}

bool not_data(const struct line *line, const char *at)
{
	const char *end = at + 1 + strcspn(at + 1, " ,\n");
	u32 c;
	int n;

	for (const char *p = at; p < end; p += n) {
		n = utf8_char((const u8 *)p, end - p, &c);
		if (!n)
			return refuse(line, at, "%s is not text; for binary use --raw",
				      quote_span(at, end));
	}
	return refuse(line, at, "%s is not a %s number; give only bytes, and # before a comment",
		      quote_span(at, end),
		      line->format->decimal ? "decimal" : line->format->binary ? "binary" : "hex");
}

void note(struct text *text, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsnprintf(text->notes[text->nnotes++], sizeof(text->notes[0]), fmt, args);
	va_end(args);
}
