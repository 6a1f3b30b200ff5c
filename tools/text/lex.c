// SPDX-License-Identifier: GPL-2.0
/* Splitting of lines into tokens, without the quotes, casts and markup around numbers */

#include "reader.h"

#define FRAME		" +-=|:"	/* the characters of a table's frame */
#define MAX_TOKENS	65536	/* tokens after which a line is split, at the end of a state */

struct lexer lexer_on(const char *text, const struct format *format)
{
	return (struct lexer){
		text, text, *format,
		.latex = strstr(text, "\\begin{") || strstr(text, " \\\\") ||
			 strstr(text, "\\text") || strstr(text, "\\math"),
	};
}

void lexer_free(struct lexer *x)
{
	free(x->tokens);
	free(x->bytes);
	free(x->known);
}

static const char *const decorations[] = {
	"\\texttt", "\\textbf", "\\text", "\\mathtt", "\\mathrm", "\\mathbf", "\\mathsf", "\\hline",
	"\\left", "\\right", "\\quad", "\\tt", "\\,", "\\;", "\\ ", "\\[", "\\]", "\\(", "\\)",
	"\\{", "\\}", "_{16}", "_{hex}", "$", "&", "{", "}", "~",
};

static const char *skip_braces(const char *p)
{
	size_t n = *p == '{' ? strcspn(p + 1, "{}\\\n") + 1 : 0;

	return n && p[n] == '}' ? p + n + 1 : p;
}

static const char *latex_end(const char *p)
{
	if (starts(p, "\\begin{array}") || starts(p, "\\begin{tabular}"))
		return skip_braces(skip_braces(p + strlen("\\begin")));
	if (starts(p, "\\begin{") || starts(p, "\\end{"))
		return skip_braces(strchr(p, '{'));
	for (size_t i = 0; i < ARRAY_SIZE(decorations); i++)
		if (starts(p, decorations[i]))
			return p + strlen(decorations[i]);
	return NULL;
}

/* Words of source code that only mean "bytes", and imply no value or order */
static const char *const byte_types[] = {
	"byte", "Byte", "sbyte", "bytes", "bytearray", "char", "unsigned", "signed", "uint8_t",
	"int8_t", "uint8", "int8", "u8", "i8", "UInt8", "Uint8Array", "byteArrayOf", "toByte",
	"new", "fromhex", "unhexlify", "array", "np", "numpy", "dtype", "vec",
};

static const char *type_end(const char *p)
{
	for (size_t i = 0; i < ARRAY_SIZE(byte_types) && isalpha((u8)*p); i++)
		if (starts(p, byte_types[i]) && !is_word(p[strlen(byte_types[i])]))
			return p + strlen(byte_types[i]);
	return NULL;
}

/* Find the end of a run of those words, as in "new byte[4]" or "(unsigned char)". */
static const char *types_end(const char *p)
{
	const char *end = NULL;

	for (int words = 0; words < 6 && (p = type_end(p)); words++) {
		size_t size = *p == '[' ? strspn(p + 1, DIGITS) : 0;

		if (*p == '[' && p[1 + size] == ']' && (!size || end))
			p += size + 2;
		end = p + starts(p, "!") + 2 * starts(p, "()");
		p = end + is_one_of(*end, " .=");
	}
	return end;
}

/* Find the end of a cast or a constructor.  "byte 0", "byte[0]" and prose are neither. */
static const char *source_end(const char *p)
{
	const char *end = types_end(p + is_one_of(*p, "(.") + 2 * starts(p, "[]"));

	if (!end || *p == '.')
		return end;
	if (*p == '(')
		return *end == ')' ? end + 1 : NULL;
	if (*end == '[' && isdigit((u8)end[1]) && end[1 + strspn(end + 1, DIGITS)] == ']')
		return NULL;
	return is_one_of(*skip_spaces(end), "([{)") ? end : NULL;
}

/* Return the end of the decoration at p, such as a quote or a cast, or NULL if it is none. */
static const char *decoration_end(struct lexer *x, const char *p)
{
	const char *end = x->latex ? latex_end(p) : NULL;

	if (end || isdigit((u8)*p))
		return end;
	if (starts(p, "**") && (is_word(p[2]) || (p > x->start && is_word(p[-1]))))
		return p + 2;
	if (starts(p, "/*") && !x->prose && (!x->unclosed || p > x->unclosed)) {
		for (end = p + 2; *end != '\n' && !starts(end, "*/");)
			end++;
		x->unclosed = *end == '\n' ? end : NULL;
		return *end == '\n' ? NULL : end + 2;
	}
	if (tolower((u8)*p) == 'x' && p[1] == '"' && !x->format.decimal)
		return p + 2;	/* VHDL */
	/* A quote may begin Verilog's 'h, or a string of escapes. */
	if ((is_one_of(*p, "'\"") && p[1] == '\\') ||
	    (*p == '\'' && p[1] == (x->format.binary ? 'b' : 'h')))
		return NULL;
	return is_one_of(*p, "\"'`") ? p + 1 : source_end(p);
}

/* Find the end of a date with any time of day, or of the kernel's "[  12.345678]". */
static const char *time_end(const struct lexer *x, const char *p)
{
	if (isdigit((u8)*p) && strspn(p, DIGITS) == 4 && span(p, DIGITS "-", 11) == 10 &&
	    p[4] == '-' && p[7] == '-') {
		if (is_one_of(p[10], " T") && strspn(p + 11, DIGITS ":") >= 5 && p[13] == ':')
			return p + 11 + strspn(p + 11, DIGITS ":.,+Z");
		return p + 10;
	}
	if (*p != '[' || p != x->start)
		return NULL;
	p += 1 + strspn(p + 1, " " DIGITS);
	if (*p != '.')
		return NULL;
	p += 1 + strspn(p + 1, DIGITS);
	return starts(p, "] ") && is_word(*skip_spaces(p + 1)) ? p + 1 : NULL;
}

/* #N/A, #VALUE! and their kin would pass for comments, and hide their row. */
static bool is_cell_error(const char *p)
{
	size_t n = strspn(p + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");

	return starts(p, "#N/A") || (n >= 3 && is_one_of(p[n + 1], "!?"));
}

/* A sign, an arrow, a fraction or an ellipsis is no separator. */
static bool is_separator(const struct lexer *x, const char *p)
{
	const struct token *last = x->count ? &x->tokens[x->count - 1] : NULL;
	bool after_number = last && last->kind == NUMBER && last->end == p;

	if (*p == '-')
		return p[1] != '>' && (after_number || !is_word(p[1]));
	if (*p == '.')
		return after_number && !(x->format.decimal && is_word(p[1]));
	return is_one_of(*p, SEPARATORS) && !starts(p, ":=") && !starts(p, "/*");
}

static void lex_token(struct lexer *x, struct token *t)
{
	const char *p = t->at;

	t->kind = TIME;
	t->end = time_end(x, p);
	if (t->end)
		return;
	lex_number(x, t);
	if (t->end > p)
		return;
	t->kind = MARK;
	t->end = p + 1 + (starts(p, "->") || starts(p, ":="));
	if (starts(p, "/*"))
		t->flaw = "begins a comment that does not end on its line";
	else if (*p == '#' && !x->prose)
		t->flaw = "begins a spreadsheet's error, not a value";
}

/* Count the cells that end at p.  Outside a log, bars count only around an empty cell. */
static int cells_ended(const struct lexer *x, const char *p)
{
	if (*p != '|')
		return is_one_of(*p, ",;");
	if (x->prose)
		return p[1] != '|';
	return p[1] == ' ' && *skip_spaces(p + 1) == '|' ? 2 : 0;
}

/* Note in t the separators from p on, and return where the next token or the line's end is. */
static const char *lex_gap(struct lexer *x, struct token *t, const char *p)
{
	for (const char *end; *p != '\n' && !(x->latex && starts(p, "\\\\")); p = end ?: p + 1) {
		end = NULL;
		if (*p == ' ')
			continue;
		if (!x->prose && ((*p == '#' && !is_cell_error(p)) || starts(p, "//"))) {
			x->comment = p;
			return strchr(p, '\n');
		}
		end = decoration_end(x, p);
		if (end)
			continue;
		if (!is_separator(x, p) || time_end(x, p))
			break;
		t->gap |= 1 << (strchr(SEPARATORS, *p) - SEPARATORS);
		t->gap |= starts(p, ": ") ? LABEL_COLON : 0;
		t->commas = min_t(int, t->commas + cells_ended(x, p), 255);
	}
	return p;
}

bool lex_line(struct lexer *x)
{
	const char *p = x->next;
	size_t data = 0;	/* where the bytes after any label start */

	if (!*p)
		return false;
	x->continued = p > x->text && p[-1] != '\n';
	x->number += !x->continued;
	x->start = p;
	x->comment = NULL;
	lex_byte(x, 0, KNOWN);	/* Tokens point into the bytes, even where there are none. */
	x->len = 0;
	if ((!x->cut || !x->continued) && p[strspn(p, FRAME)] == '\n')
		p = strchr(p, '\n');

	for (x->count = 0;; x->count++) {
		struct token *t;

		if (x->count == x->token_room) {
			x->token_room = 2 * x->count + 64;
			x->tokens = xrealloc(x->tokens, x->token_room * sizeof(*t));
		}
		t = memset(&x->tokens[x->count], 0, sizeof(*t));
		p = lex_gap(x, t, p);
		t->at = p;
		t->end = p;
		t->first = x->len;
		if (x->count && (t[-1].kind != NUMBER || t->gap & LABEL_COLON))
			data = x->len;
		x->cut = x->count >= MAX_TOKENS && (x->len - data) % STATE_SIZE == 0 && *p != '\n';
		if (x->cut || *p == '\n' || (x->latex && starts(p, "\\\\"))) {
			p += x->cut ? 0 : *p == '\n' ? 1 : 2;
			/* LaTeX's \\ ends a line, and a newline after it does not end another. */
			x->next = p[-1] == '\\' && *skip_spaces(p) == '\n' ? skip_spaces(p) + 1 : p;
			return true;
		}
		lex_token(x, t);
		p = t->end;
	}
}
