/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The parts of the reader
 *
 * decode.c makes the characters plain, and lex.c cuts each line into tokens, with number.c.
 * The tokens are read as plain text (plain.c, with label.c, layout.c and ambiguity.c), as a
 * dump (dump.c), or as a log (../logs/).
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

/* A MARK is punctuation that separates no numbers, such as = or ->. */
enum kind { END, NUMBER, WORD, MARK, TIME };
enum style { BARE, PREFIXED, ESCAPE, DOLLAR, VERILOG, RADIX, SUFFIX, STRING };

/* Bit i of a token's gap stands for SEPARATORS[i]. */
#define SEPARATORS	":}])-./|{[(<>,;"
#define COLON		0x0001
#define DOT		0x0020
#define BAR		0x0080
#define BRACE		0x0100
#define OPENING		0x0300
#define PARENTHESIS	0x0400
#define COMMAS		0x6000
#define LABEL_COLON	0x8000	/* a colon and a space */

struct token {
	const char *at, *end;
	const char *flaw;	/* why a word or a mark is no number, if more can be said */
	u32 first, len;		/* a number's bytes, among the line's */
	u16 gap;		/* the separators before it */
	u8 commas;		/* number of table cells that end in that gap */
	u8 kind, style;
	bool numeric;		/* a number, or a mistyped one */
	bool unknown;		/* with x, z or U for a digit */
	bool widened;		/* like a signed char that printf() has widened */
};

/* A place in the text, with the tokens and bytes of the line just read */
struct lexer {
	const char *text, *next;
	struct format format;
	bool latex;
	bool prose;		/* a log, in which # and // do not start comments */
	bool narrow;		/* read ffffffdb as the one byte db */

	const char *start, *comment;
	const char *unclosed;	/* the end of the last line on which a comment did not close */
	size_t number;		/* line number */
	bool cut, continued;	/* a very long line is cut, and continued as the next */
	struct token *tokens;	/* the last is END */
	u8 *bytes, *known;
	size_t count, len, token_room, byte_room;
};

static inline bool is_one_of(char c, const char *set)
{
	while (*set && *set != c)
		set++;
	return *set;
}

static inline bool is_word(char c)
{
	return isalnum((u8)c) || c == '_' || c & 0x80;
}

static inline const char *word_end(const char *p)
{
	while (is_word(*p))
		p++;
	return p;
}

static inline const char *skip_spaces(const char *p)
{
	return p + strspn(p, " ");
}

/* Do as strspn(), with a limit, so that calls along a line do not take quadratic time. */
static inline size_t span(const char *p, const char *set, size_t most)
{
	size_t n = 0;

	while (n < most && is_one_of(p[n], set))
		n++;
	return n;
}

static inline bool starts(const char *p, const char *prefix)
{
	return *p == *prefix && !strncmp(p, prefix, strlen(prefix));
}

static inline size_t width(const struct token *t)
{
	return t->end - t->at;
}

static inline bool is_made_of(const struct token *t, const char *set)
{
	return t->kind != END && strspn(t->at, set) >= width(t);
}

static inline bool is_equals(const struct token *t)
{
	return t->kind == MARK && t->end[-1] == '=';
}

static inline bool is_prefixed_binary(const struct token *t)
{
	return width(t) > 2 && t->at[0] == '0' && tolower((u8)t->at[1]) == 'b' &&
	       strspn(t->at + 2, "01_") >= width(t) - 2;
}

/* place.c: refuse() sets the error for a place in the characters, and returns false. */
__printf(4, 5) bool refuse(struct text *text, const char *all, const char *at,
			   const char *fmt, ...);
bool refuse_token(struct text *text, const struct lexer *x, const struct token *t);
const char *quote_span(const char *start, const char *end);
__printf(2, 3) void note(struct text *text, const char *fmt, ...);

/* decode.c: return UTF-8 from malloc(), or NULL with the error set. */
char *decode_text(struct text *text, const u8 *input, size_t size, bool is_log);

/* lex.c: lex_line() returns false at the end of the text. */
struct lexer lexer_on(const char *text, const struct format *format);
bool lex_line(struct lexer *x);
void lexer_free(struct lexer *x);

/* number.c: lex_number() reads the number, string or word at t->at, and adds its bytes. */
void lex_byte(struct lexer *x, u8 byte, u8 known);
void lex_number(struct lexer *x, struct token *t);
bool is_written_alike(const struct token *a, const struct token *b);
/* Read the token's digits as one integer, or return false if it is none in that base. */
bool token_value(const struct token *t, int base, u64 *value);

/* label.c */
bool is_counting_header(const struct token *t);
bool is_heading(const struct lexer *x);
bool counts_down(const struct lexer *x);
/* Return the first token after the line's label or declaration, or NULL if it has none. */
const struct token *skip_label(const struct token *t);
bool is_declaration(const struct token *data);
bool label_follows(const char *label, const char *last, const char *first, size_t len,
		   size_t last_len);

/* The data of one line */
struct line {
	const char *at;
	size_t number, len;
	size_t first_len;	/* the bytes in its first number */
};

/* layout.c: what the lines with data have in common so far */
struct layout {
	const char *all;
	size_t count;
	struct line first, last;
	struct line ragged;	/* the first that is not whole columns */
	struct line odd;	/* the first that is not as long as the first line */
	bool unwrapped;		/* The lines are not those of text wrapped at one width. */
	unsigned int counts;	/* mask from ways_of_counting(), common to all lines */
};

void text_append(struct text *text, const u8 *bytes, const u8 *known, size_t len);
bool add_line(struct text *text, struct layout *l, const struct line *line,
	      const struct format *format);
bool end_layout(struct text *text, const struct layout *l, const struct format *format);

/* NOT_MINE lets the next parser try.  REFUSED is final: the text has this form, but is wrong. */
enum verdict { NOT_MINE, REFUSED, READ };

enum verdict read_plain(struct text *text, struct lexer *x, bool counter);
/* If first_width is not 0, the first offset must have that many digits. */
enum verdict read_dump(struct text *text, struct lexer *x, int base, size_t first_width);

#endif /* _MIXCOL_READER_H */
