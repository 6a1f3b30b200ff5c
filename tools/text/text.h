/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Text as people paste it, to bytes.  decode.c makes the characters plain,
 * scan.c reads one line, and parse.c judges the lines together.  What is not
 * clearly data is refused; Documentation/command.rst has the rules.
 */
#ifndef _MIXCOL_TEXT_H
#define _MIXCOL_TEXT_H

#include <crypto/mixcol.h>

#define STATE_SIZE	16
#define TEXT_LIMIT_MIB	256

struct format {
	bool decimal;
	bool rows;		/* states are 4x4 grids */
	bool columns;		/* four lines of four bytes are no grid */
};

struct text {
	u8 *bytes;		/* in memory order, also under --rows */
	size_t len;
	bool *line_ends;	/* for each column: does a line end with it? */
	char error[400];
	char notes[3][200];	/* readings that the user should know of */
	int nnotes;
};

/* Returns false with text->error set.  Either way, text_free() must follow. */
bool parse_text(struct text *text, const void *input, size_t size, const struct format *format);
void text_free(struct text *text);

/* One line, on its way through scan_line() */
struct line {
	struct text *text;	/* its bytes are appended here */
	bool decimal;
	size_t number;
	const char *start;	/* the line runs up to a '\n' */
	const char *first;	/* its first number */
	size_t first_len;	/* the bytes in that number */
	size_t len;		/* the bytes in the line */
	bool bits;		/* every number could be eight binary digits */
};

/* Returns UTF-8 from malloc(), with '\n' after every line, or NULL with the error set. */
char *decode_text(struct text *text, const u8 *input, size_t size);
/* The length of the UTF-8 character at s, which *c gets, or 0 if there is none */
int utf8_char(const u8 *s, size_t size, u32 *c);
bool scan_line(struct line *line);
bool is_title(const char *line);
/* Set the error for a place in the line, and return false. */
__printf(3, 4) bool refuse(const struct line *line, const char *at, const char *fmt, ...);

#endif /* _MIXCOL_TEXT_H */
