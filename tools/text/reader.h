/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The inside of the reader.  decode.c makes the characters plain.  The plain
 * reader is number.c, scan.c for one line, and layout.c for the lines together.
 * What it refuses, the recognisers in parse.c's table may rewrite for it.
 *
 * From decode.c on, every line ends with '\n', and the text with a NUL.
 */
#ifndef _MIXCOL_READER_H
#define _MIXCOL_READER_H

#include <ctype.h>

#include "text.h"

#define DIGITS		"0123456789"
#define HEX_DIGITS	DIGITS "abcdefABCDEF"
#define ONLY_BYTES	"give the bytes alone, as 'xxd -p' prints them"

/* One line, on its way through scan_line() */
struct line {
	struct text *text;	/* its bytes are appended here */
	const struct format *format;
	size_t number;
	const char *start;
	const char *first;	/* its first number */
	size_t first_len;	/* the bytes in that number */
	size_t len;		/* the bytes in the line */
	bool bits;		/* every number could be in base 2 */
	int lists;		/* how often a bracket closes after four more bytes */
};

/* words.c */
static inline bool is_one_of(char c, const char *set)
{
	return c && strchr(set, c);
}

static inline bool is_word(char c)
{
	return isalnum((u8)c) || c == '_' || c & 0x80;
}

static inline const char *skip_spaces(const char *p)
{
	return p + strspn(p, " ");
}

static inline const char *next_line(const char *p)
{
	return strchr(p, '\n') + 1;
}

static inline bool starts(const char *p, const char *prefix)
{
	return !strncmp(p, prefix, strlen(prefix));
}

const char *word_end(const char *p);
bool is_number_like(const char *p, const char *end);
bool starts_with_date(const char *p);	/* of ten characters, as 2026-12-21 */
const char *skip_time(const char *line);
bool is_title(const char *line);
bool is_counting_header(const char *line);

/* place.c */
/* The length of the UTF-8 character at s, which *c gets, or 0 if there is none */
int utf8_char(const u8 *s, size_t size, u32 *c);
const char *quote_span(const char *start, const char *end);
/* Set the error for a place in the line, and return false. */
__printf(3, 4) bool refuse(const struct line *line, const char *at, const char *fmt, ...);
bool not_data(const struct line *line, const char *at);
__printf(2, 3) void note(struct text *text, const char *fmt, ...);

/* decode.c: returns UTF-8 from malloc(), or NULL with the error set. */
char *decode_text(struct text *text, const u8 *input, size_t size);

/* number.c: append the bytes of the number at num->start, and fill in the rest. */
enum style { BARE, C_HEX, ESCAPE, DOLLAR, VERILOG, SUFFIX };

struct number {
	const char *start, *end;
	enum style style;
	size_t digits, len;
};

bool scan_number(struct line *line, struct number *num);

/* gap.c: move *pos over separators and comments, to the next number or the line's end. */
#define MARKS		":}])-./|{[(<>"	/* bit i of *marks stands for MARKS[i] */
#define COLON		0x1
#define CLOSING		0xe

bool scan_gap(const struct line *line, const char **pos, unsigned int *marks);

/* scan.c */
bool scan_line(struct line *line);

/* layout.c: the plain reader */
bool read_plain(struct text *text, const char *plain, const struct format *format);

/*
 * A recogniser reads d->in and, if that has its form, writes it more plainly.
 * Blanking what is not data keeps the places of any later message right.
 */
struct draft {
	struct text *text;
	const struct format *format;
	const char *in;
	char *out;
	size_t len, room;
};

enum verdict { NOT_MINE, REWRITTEN, REFUSED };

/* draft.c */
void emit(struct draft *d, const char *from, const char *to);
void emit_blanks(struct draft *d, size_t count);
__printf(2, 3) void emitf(struct draft *d, const char *fmt, ...);
__printf(3, 4) enum verdict refuse_form(struct draft *d, const char *at, const char *fmt, ...);
/* Copy the text; where rule() emits something else, it returns the end of what that replaces. */
enum verdict substitute(struct draft *d, const char *(*rule)(struct draft *d, const char *p));

enum verdict read_dump(struct draft *d);	/* dump.c */
enum verdict read_markup(struct draft *d);	/* markup.c */
enum verdict read_strings(struct draft *d);	/* source.c */
enum verdict read_source(struct draft *d);
enum verdict read_signs(struct draft *d);
enum verdict read_headings(struct draft *d);	/* labels.c */
enum verdict read_labels(struct draft *d);
enum verdict read_groups(struct draft *d);	/* groups.c */

#endif /* _MIXCOL_READER_H */
