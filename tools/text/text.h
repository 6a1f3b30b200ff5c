/* SPDX-License-Identifier: GPL-2.0 */
/* Bytes from text as people paste it.  Documentation/command.rst has the rules. */
#ifndef _MIXCOL_TEXT_H
#define _MIXCOL_TEXT_H

#include "util.h"

#ifndef TEXT_LIMIT_MIB
#define TEXT_LIMIT_MIB	256
#endif
#define TEXT_LIMIT	((size_t)TEXT_LIMIT_MIB << 20)

struct format {
	bool decimal, binary;
	bool hex;		/* --hex was given; without it, hex is only assumed */
	bool rows;		/* states are 4x4 grids */
	bool reversed;		/* byte 0 comes last; parse_text() leaves that to its caller */
	bool columns;		/* each four bytes are a column, even in a grid */
	bool sized;		/* the caller checks the length, so base 2 cannot pass for hex */
	bool partial;		/* a claimed result, which may have ?? or x, and may stop early */
};

/* A byte is LEFT_OUT if it is ?? or past the end, and UNKNOWN if it is x, z or U. */
enum { LEFT_OUT, KNOWN, UNKNOWN };

struct text {
	u8 *bytes;		/* in memory order, also under --rows */
	u8 *known;		/* for each byte, one of the above */
	size_t len;		/* in bytes, padded to whole columns, or to states under --rows */
	size_t written;		/* the length before that filling */
	size_t room;
	bool *line_ends;	/* for each column, whether a line ends with it */
	bool is_grid;		/* laid out like a 4x4 grid */
	bool is_ambiguous;	/* refused only because it has two readings */
	char error[400];
	char notes[2][200];	/* on skipped titles, and on a skipped label or counter */
	int nnotes;
};

/* Write a byte into digits in the base of the format, and return digits. */
static inline const char *format_byte(char digits[9], u8 byte, const struct format *format)
{
	sprintf(digits, format->decimal ? "%d" : "%02x", byte);
	for (int i = 0; format->binary && i <= 8; i++)
		digits[i] = i < 8 ? '0' + (byte >> (7 - i) & 1) : 0;
	return digits;
}

static inline bool states_base(const struct format *format)
{
	return format->hex || format->decimal || format->binary;
}

static inline const char *base_name(const struct format *format)
{
	return format->decimal ? "decimal" : format->binary ? "binary" : "hex";
}

static inline int byte_width(const struct format *format)
{
	return format->binary ? 8 : 2 + format->decimal;
}

/* Parse the input, or return false with text->error set.  Either way, call text_free(). */
bool parse_text(struct text *text, const void *input, size_t size, const struct format *format);
void text_free(struct text *text);

/* convert.c: return UTF-8 from malloc() and set *size, or return NULL. */
char *to_utf8(const char *encoding, const void *input, size_t *size);

#endif /* _MIXCOL_TEXT_H */
