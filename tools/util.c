// SPDX-License-Identifier: GPL-2.0
/* Errors, memory and quoting, for all parts of the command */

#include "util.h"

bool warn(const char *fmt, ...)
{
	va_list args;

	fflush(stdout);
	fputs("mixcol: ", stderr);
	va_start(args, fmt);
	vfprintf(stderr, fmt, args);
	va_end(args);
	fputc('\n', stderr);
	return true;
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

char *xstrdup(const char *s)
{
	return memcpy(xzalloc(strlen(s) + 1), s, strlen(s));
}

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

/* Control characters and marks of text direction could disguise a message, so are escaped. */
static bool is_shown(u32 c)
{
	static const u32 hidden[][2] = {
		{ 0, 0x1f }, { 0x7f, 0xa0 }, { 0x61c, 0x61c }, { 0x200b, 0x206f },
		{ 0xd800, 0xdfff }, { 0xfeff, 0xfeff }, { 0xe0000, ~0U },
	};

	for (size_t i = 0; i < ARRAY_SIZE(hidden); i++)
		if (c >= hidden[i][0] && c <= hidden[i][1])
			return false;
	return true;
}

static const char *quote_as(const char *s, size_t len, size_t max_len, bool utf8)
{
	static char buf[1024];
	char *p = buf;
	size_t i = 0;

	*p++ = '\'';
	while (i < len && i < max_len && p < buf + sizeof(buf) - 10) {
		u32 c = 0;
		int n = utf8 ? utf8_char((const u8 *)s + i, len - i, &c) : 0;

		if (n && is_shown(c)) {
			memcpy(p, s + i, n);
			p += n;
			i += n;
		} else {
			c = (u8)s[i++];
			p += sprintf(p, c >= ' ' && c <= '~' ? "%c" : "\\x%02x", c);
		}
	}
	sprintf(p, "%s'", i < len ? "..." : "");
	return buf;
}

const char *quote(const char *s, size_t len, size_t max_len)
{
	return quote_as(s, len, max_len, false);
}

const char *quote_name(const char *s)
{
	return quote_as(s, strlen(s), SIZE_MAX, true);
}

void append(char **string, const char *more)
{
	size_t len = *string ? strlen(*string) : 0;

	*string = xrealloc(*string, len + strlen(more) + 1);
	memcpy(*string + len, more, strlen(more) + 1);
}

void append_shell_word(char **string, const char *word)
{
	append(string, "'");
	for (const char *end = word + strlen(word); word < end;) {
		char piece[16] = "";
		u32 c;
		int n = utf8_char((const u8 *)word, end - word, &c);

		if (!n || !is_shown(c)) {
			sprintf(piece, "'$'\\%03o''", (u8)*word++);
		} else {
			memcpy(piece, word, n);
			word += n;
		}
		append(string, *piece == '\'' && !piece[1] ? "'\\''" : piece);
	}
	append(string, "'");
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
