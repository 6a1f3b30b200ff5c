// SPDX-License-Identifier: GPL-2.0
/* This file turns the encodings and typography of editors and PDFs into plain UTF-8 lines. */

#include "reader.h"

static const struct {
	u32 from, to;
	const char *plain;
} look_alikes[] = {
	{ 0x09, 0x09, " " }, { 0x0b, 0x0c, " " }, { 0xa0, 0xa0, " " },
	{ 0x2000, 0x200a, " " }, { 0x202f, 0x202f, " " }, { 0x205f, 0x205f, " " },
	{ 0x3000, 0x3000, " " },
	{ 0x0d, 0x0d, "\n" }, { 0x85, 0x85, "\n" }, { 0x2028, 0x2029, "\n" },
	/* The soft hyphen, joiners, direction marks and the byte-order mark have no width. */
	{ 0xad, 0xad, "" }, { 0x200b, 0x200f, "" }, { 0x2060, 0x2060, "" },
	{ 0xfeff, 0xfeff, "" },
	{ 0x2018, 0x2019, "'" }, { 0x201c, 0x201e, "\"" },
	{ 0x2010, 0x2015, "-" }, { 0x2212, 0x2212, "-" },
	{ 0x2500, 0x257f, "|" },	/* box drawing */
	{ 0xfb00, 0xfb00, "ff" },	/* the ligature */
};

/* Append c in its plainest form.  Returns NULL if no text would hold it. */
static char *put_char(char *out, u32 c)
{
	int more;

	if (c >= 0xff01 && c <= 0xff5e)		/* full-width ASCII */
		c -= 0xff01 - '!';
	if ((c >= ' ' && c <= '~') || c == '\n') {
		*out = c;
		return out + 1;
	}
	for (size_t i = 0; i < ARRAY_SIZE(look_alikes); i++)
		if (c >= look_alikes[i].from && c <= look_alikes[i].to)
			return out + sprintf(out, "%s", look_alikes[i].plain);
	if (c < 0x80 || c > 0x10ffff)
		return NULL;

	/* The halves of a UTF-16 pair are not joined, since only a comment can hold them. */
	more = c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
	*out++ = 0xff80 >> more | c >> 6 * more;
	while (more--)
		*out++ = 0x80 | (c >> 6 * more & 0x3f);
	return out;
}

static u32 get_unit(const u8 *s, int width, bool big_endian)
{
	u32 c = 0;

	for (int i = 0; i < width; i++)
		c = c << 8 | s[big_endian ? i : width - 1 - i];
	return c;
}

/* Tell the width of a code unit from a byte-order mark, or from two plain characters. */
static int unit_width(const u8 *s, size_t size, bool *big_endian)
{
	for (size_t width = 4; width >= 2; width /= 2) {
		for (int big = 0; big < 2 && size >= width; big++) {
			u32 c = get_unit(s, width, big);
			u32 next = size >= 2 * width ? get_unit(s + width, width, big) : ~0U;

			*big_endian = big;
			if (c == 0xfeff || (c < 0x80 && (next < 0x80 || next == 0xa0)))
				return width;
		}
	}
	return 1;
}

/* Return the length of a terminal's code for a colour or, in a log, of any of its codes. */
static size_t code_length(const u8 *s, size_t size, bool is_log)
{
	size_t n = 2;

	if (*s != '\033' || size < 3)
		return is_log && *s && !isspace(*s);
	if (is_log && s[1] == ']')
		while (n + 1 < size && !is_one_of(s[n], "\a\\\n"))
			n++;
	while (n + 1 < size && n < 32 && is_one_of(s[n], is_log ? DIGITS ";:?" : DIGITS ";"))
		n++;
	return is_log || (s[1] == '[' && s[n] == 'm') ? n + (s[n] != '\n') : 0;
}

char *decode_text(struct text *text, const u8 *input, size_t size, bool is_log)
{
	bool big_endian = false;
	int n, width = unit_width(input, size, &big_endian);
	char *buf = xrealloc(NULL, size + (width == 2 ? size / 2 : 0) + 2), *out = buf;
	u32 c, last = 0;

	for (size_t i = 0; i < size; i += n, last = c) {
		char *next;

		n = width;
		if (size - i < (size_t)width) {
			refuse(text, buf, out,
			       "this ends in half a character; for binary use --raw");
			goto refused;
		}
		c = get_unit(input + i, width, big_endian);
		if (width == 1 && c >= 0x80) {
			n = utf8_char(input + i, size - i, &c);
			if (!n) {
				/* This is a legacy code page.  In all of them a0 is a space. */
				*out++ = input[i] == 0xa0 ? ' ' : input[i];
				c = 0;
				n = 1;
				continue;
			}
		}
		if (c < ' ' && width == 1 && code_length(input + i, size - i, is_log)) {
			n = code_length(input + i, size - i, is_log);
			out -= c == '\b' && out > buf && out[-1] != '\n';
			continue;
		}
		if (c == '\n' && last == '\r')
			continue;
		next = put_char(out, c);
		if (!next) {
			refuse(text, buf, out, "'\\x%02x' is not text; for binary use --raw", c);
			goto refused;
		}
		out = next;
	}
	memcpy(out, "\n", 2);
	return buf;

refused:
	free(buf);
	return NULL;
}
