// SPDX-License-Identifier: GPL-2.0
/* Plain UTF-8 lines from the text of editors, terminals and PDFs */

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

/* Return the encoding that a byte-order mark names, or NULL for UTF-8. */
static const char *marked_encoding(const u8 *s, size_t size)
{
	static const struct {
		const char *name, *mark;
		size_t len;
	} marks[] = {
		{ "UTF-32LE", "\xff\xfe\0\0", 4 }, { "UTF-32BE", "\0\0\xfe\xff", 4 },
		{ "UTF-16LE", "\xff\xfe", 2 }, { "UTF-16BE", "\xfe\xff", 2 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(marks); i++)
		if (size >= marks[i].len && !memcmp(s, marks[i].mark, marks[i].len))
			return marks[i].name;
	return NULL;
}

/* Append the plainest form of the character at *in, which is never longer, and move past it. */
static char *put_char(char *out, const u8 **in, size_t size)
{
	const u8 *s = *in;
	u32 c = 0;
	int n = utf8_char(s, size, &c);

	*in += n ?: 1;
	if (n && c >= 0xff01 && c <= 0xff5e) {	/* full-width ASCII */
		*out = c - 0xff01 + '!';
		return out + 1;
	}
	for (size_t i = 0; n && i < ARRAY_SIZE(look_alikes); i++)
		if (c >= look_alikes[i].from && c <= look_alikes[i].to)
			return out + sprintf(out, "%s", look_alikes[i].plain);
	memcpy(out, s, *in - s);
	return out + (*in - s);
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

static char *make_plain(struct text *text, const u8 *s, size_t size, bool is_log)
{
	char *buf = xrealloc(NULL, size + 2), *out = buf;

	for (const u8 *end = s + size; s < end;) {
		if ((*s >= ' ' && *s <= '~') || *s == '\n') {
			*out++ = *s++;
		} else if (!*s) {
			refuse(text, buf, out,
			       "'\\x00' is not text; for binary use --raw, and save UTF-16 with a byte-order mark");
			free(buf);
			return NULL;
		} else if (*s == '\r' && s + 1 < end && s[1] == '\n') {
			s++;
		} else if (*s < ' ' && code_length(s, end - s, is_log)) {
			out -= *s == '\b' && out > buf && out[-1] != '\n';
			s += code_length(s, end - s, is_log);
		} else {
			out = put_char(out, &s, end - s);
		}
	}
	memcpy(out, "\n", 2);
	return buf;
}

char *decode_text(struct text *text, const u8 *input, size_t size, bool is_log)
{
	const char *encoding = marked_encoding(input, size);
	char *converted, *plain;

	if (!encoding)
		return make_plain(text, input, size, is_log);
	converted = to_utf8(encoding, input, &size);
	if (!converted) {
		sprintf(text->error,
			"it is marked as %s, but cannot be converted; save it as UTF-8, or for binary use --raw",
			encoding);
		return NULL;
	}
	plain = make_plain(text, (u8 *)converted, size, is_log);
	free(converted);
	return plain;
}
