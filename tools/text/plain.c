// SPDX-License-Identifier: GPL-2.0
/*
 * Text that holds bytes and little else
 *
 * Offsets, labels and a dump's characters are often made of hex digits too, but are written
 * differently from the bytes beside them.  So the numbers of a line must be written alike.
 */

#include "ambiguity.h"

#define MAX_LABEL	200

struct reading {
	struct text *text;
	struct lexer *x;
	struct layout layout;
	struct suspicions suspicions;
	const char *first_label, *label, *bare;
	size_t first_label_len, label_len;
	u64 counter[2];			/* the last line's first number, in decimal and hex */
	unsigned int counters;		/* number of lines on which it has counted up */
};

#define fail(r, at, ...) \
	({ const struct reading *_r = (r); refuse(_r->text, _r->x->text, at, __VA_ARGS__); })

static bool set_apart(struct reading *r, const struct token *t)
{
	return fail(r, t->at, "%s looks like an offset or a label; " ONLY_BYTES,
		    quote_span(t->at, t->end));
}

/*
 * The numbers of a line may change width, as in "db 13 53 45 db135345", unless the first
 * could be an offset or the later one a dump's characters.  They may do so only between
 * columns, so that a lost leading zero is still noticed.
 */
static bool may_change_width(const struct token *first, const struct token *t)
{
	for (const struct token *u = t - 1; u <= t; u++)
		if (u->style > PREFIXED || width(u) < 2 || u->len == 3 ||
		    (u->gap & ~COMMAS && u > first))
			return false;
	return (t->first - first->first) % 4 == 0 && (t->commas || t->at == t[-1].end + 1) &&
	       !(t == first + 1 && first->len <= 8 && t->len < first->len);
}

/* Refuse a number, or the separator after it, that is unlike the others of its line. */
static bool check_number(struct reading *r, const struct token *first, const struct token *t)
{
	u16 gap = t[1].gap & ~COMMAS, first_gap = first[1].gap & ~COMMAS;
	size_t before = t->first - first->first;
	const u8 *known = r->x->known + t->first;

	if (t->kind != NUMBER || (!r->x->format.partial && memchr(known, LEFT_OUT, t->len)))
		return refuse_token(r->text, r->x, t);
	if (t->unknown && !r->x->format.partial)
		return fail(r, t->at, "%s has unknown values", quote_span(t->at, t->end));
	if (t > first && !is_written_alike(t - 1, t) && !may_change_width(first, t))
		return t == first + 1 && first->len > t->len ? set_apart(r, first) :
		       fail(r, t->at, "%s is not written like the others; " ONLY_BYTES,
			    quote_span(t->at, t->end));
	/* A number of three or five bytes has probably lost its leading zeros. */
	if (t->len > 2 && t->len % 4 && t->style != STRING && (t > first || t->style != BARE))
		return fail(r, t->at, "%s has %u bytes, %u short of whole columns",
			    quote_span(t->at, t->end), t->len, -t->len % 4);
	if (gap & COLON && (t->len > 1 || (t == first && t->end[1] == ' ')))
		return set_apart(r, t);
	if (t[1].kind != NUMBER)
		return true;
	if (t[1].commas > 1)
		return fail(r, t->end, "a value is missing");
	if (gap != first_gap && t == first + 1)
		return set_apart(r, first);
	return gap == first_gap || (before + t->len) % 4 == 0 ||
	       fail(r, t->end, "the separator changes; " ONLY_BYTES);
}

/* Test for two words with a separator of their own, as in "[00001000] db135345". */
static bool is_offset_and_word(const struct token *t, size_t count)
{
	return count == 2 && t->len > 1 && t[1].gap & ~(COMMAS | t->gap | t[2].gap);
}

/* Test for empty cells at either end of a line that is not whole columns. */
static bool lacks_cells(const struct lexer *x, const struct token *t, size_t len)
{
	return len % 4 && len > 1 &&
	       (t->commas > (t > x->tokens) || x->tokens[x->count].commas > 1);
}

static bool read_numbers(struct reading *r, const struct token *first)
{
	const struct lexer *x = r->x;
	const struct token *end = x->tokens + x->count;
	struct line line = { first->at, x->number, x->len - first->first, first->len };
	const u8 *bytes = x->bytes + first->first;
	size_t count = end - first;

	for (const struct token *t = first; t < end; t++)
		if (!check_number(r, first, t))
			return false;
	if ((!x->continued || x->latex) && is_offset_and_word(first, count))
		return set_apart(r, first);
	if (lacks_cells(x, first, line.len))
		return fail(r, first->at,
			    "this line has empty cells; fill in the missing values, as ?? in a claim, or remove the cells");

	look_at_line(&r->suspicions, x, first);
	text_append(r->text, bytes, x->known + first->first, line.len);
	if (!add_line(r->text, &r->layout, &line, &x->format))
		return false;
	r->text->line_ends[(r->text->len - 1) / 4] &= !x->cut;
	return true;
}

/* Return the data after any label, or NULL with the error set. */
static const struct token *read_label(struct reading *r)
{
	const struct token *t = r->x->tokens, *data = skip_label(t), *last;
	const char *label = t[t->kind == TIME].at;

	if (data && is_declaration(data)) {
		r->suspicions.declared = true;
		return data;
	}
	if (!data || data->at - label > MAX_LABEL) {
		/* Under a label, data goes on only where it is indented. */
		if (!r->bare && !(r->label && (*r->x->start == ' ' || r->x->continued)))
			r->bare = label;
		return t;
	}
	for (last = data - 1; last->kind == MARK;)
		last--;
	if (r->label &&
	    !label_follows(label, r->label, r->first_label, last->end - label, r->label_len)) {
		fail(r, label,
		     "the label %s is not that of the lines above; lines with different labels are not one input, but 'mixcol check -i' takes a log",
		     quote_span(label, last->end));
		return NULL;
	}
	r->label = label;
	r->label_len = last->end - label;
	if (!r->first_label) {
		r->first_label = label;
		r->first_label_len = r->label_len;
	}
	return data;
}

/* Test whether the line's first number is one more than that of the line before. */
static bool counts_on(struct reading *r, const struct token *t)
{
	bool counts = !r->counters;

	if (width(t) > 7 || t[1].kind == END)
		return false;
	for (int hex = 0; hex < 2; hex++) {
		u64 next = r->counter[hex] + 1;

		counts |= token_value(t, hex ? 16 : 10, &r->counter[hex]) &&
			  r->counter[hex] == next;
	}
	r->counters += counts;
	return counts && t->numeric;
}

/* xxd -i ends with a line such as "unsigned int name_len = 16;". */
static bool states_length(const struct reading *r)
{
	const struct token *t = r->x->tokens + r->x->count - 1;
	u64 len;

	return r->suspicions.declared && r->x->count >= 3 && is_equals(t - 1) &&
	       width(t - 2) > 4 && starts(t[-2].end - 4, "_len") && token_value(t, 10, &len) &&
	       len == r->text->len;
}

/* Test for data after what could be a Verilog delay: "#10 db135345" or "#T in = 8'hdb". */
static bool holds_data(const struct token *first)
{
	bool delay = isdigit((u8)*first->at);
	size_t run = 0;

	for (const struct token *t = first; t->kind != END; t++) {
		bool assigned = t > first && is_equals(t - 1);

		if (t->kind == NUMBER && (run || delay || assigned || t == first))
			run += t->len;
		else
			run = 0;
		if (run >= 4 || (run && assigned && (delay || t->style == VERILOG)))
			return !is_counting_header(first);
	}
	return false;
}

/* Refuse a line's comment if it has no space after its #, and could be data. */
static bool check_comment(struct reading *r)
{
	const char *p = r->x->comment;
	struct lexer inner;
	bool has_data;

	if (!p || *p != '#' || is_one_of(p[1], " #\n"))
		return true;
	if (r->x->count && isdigit((u8)p[-1]) && p[1 + strcspn(p + 1, " #\n")] == '#')
		return fail(r, p, "this is no %s number of VHDL; put a space before a comment",
			    base_name(&r->x->format));
	if (r->x->count && isalpha((u8)p[1]))
		return true;
	inner = (struct lexer){ p, p + 1, r->x->format };
	has_data = lex_line(&inner) && holds_data(inner.tokens);
	lexer_free(&inner);
	return !has_data ||
	       fail(r, p,
		    "this could be a comment, or data after a delay in Verilog; put a space after the # of a comment, or remove the delay");
}

/* A simulator that is starting prints lines with nothing but unknown values. */
static bool is_starting(const struct lexer *x)
{
	const struct token *data = skip_label(x->tokens) ?: x->tokens;

	for (const struct token *t = data; t->kind != END; t++)
		if (t->kind != NUMBER || memchr(x->known + t->first, KNOWN, t->len))
			return false;
	return data->kind != END && data->unknown && !x->format.partial;
}

/* Move to the first line of data, or back to the start if every line looks like a heading. */
static bool skip_headings(struct reading *r)
{
	const char *first = NULL, *disorder = NULL;
	struct lexer *x = r->x;
	size_t count = 0, number = 0;
	bool more;

	while ((more = lex_line(x)) && (!x->count || is_heading(x) || is_starting(x))) {
		if (!check_comment(r))
			return false;
		if (x->count && !count++) {
			first = x->start;
			number = x->number;
		}
		if (x->count && !disorder && !(x->continued && !x->latex) && counts_down(x))
			disorder = x->start;
	}
	x->number = more ? x->number - !x->continued : 0;
	x->next = more ? x->start : x->text;
	if (!more || !count)
		return true;
	if (disorder)
		return fail(r, disorder,
			    "this header does not count upwards; put the columns in order, or put '# ' before it to read them as they are");
	if (count > 1)
		note(r->text, "%zu lines above the data skipped, from %s", count,
		     quote(first, strcspn(first, "\n"), 32));
	else
		note(r->text, "line %zu is skipped, as no data: %s", number,
		     quote(first, strcspn(first, "\n"), 32));
	return true;
}

/* A matrix two wide holds two columns, which would be taken for wrapping. */
static bool check_matrix(struct reading *r)
{
	const char *matrix = strstr(r->x->text, "\\begin{");
	const char *end = matrix ? strstr(matrix, "\\end{") : NULL;
	const char *row_end = strstr(r->x->text, "\\\\");
	int wide = 1;

	if (end && strstr(end, "\\begin{"))
		return fail(r, strstr(end, "\\begin{"), "this is a second matrix; give only one");
	for (const char *p = matrix ?: r->x->text; row_end && p < row_end; p++)
		wide += *p == '&';
	return wide == 1 || wide == 4 ||
	       fail(r, matrix ?: r->x->text,
		    "this matrix is %d wide; give one column or a 4x4 grid", wide);
}

static bool read_lines(struct reading *r, bool counter)
{
	struct lexer *x = r->x;

	if (!skip_headings(r))
		return false;
	while (lex_line(x)) {
		const struct token *data;

		if (!check_comment(r))
			return false;
		if (!x->count || states_length(r))
			continue;
		if (counter && !counts_on(r, x->tokens)) {
			r->counters = 0;
			return false;
		}
		data = counter ? x->tokens + 1 : read_label(r);
		if (!data || (data->kind != END && !read_numbers(r, data)))
			return false;
	}
	if (r->label && r->bare)
		return fail(r, r->first_label,
			    "%s is not a number, and only some lines have such a label; give only bytes, and # before a comment",
			    quote_span(r->first_label, word_end(r->first_label)));
	if (x->format.rows && r->suspicions.at[HEADER] && r->layout.count % 4 == 1 &&
	    r->text->len % STATE_SIZE)
		return fail(r, r->suspicions.at[HEADER], "put '# ' before this header");
	return (!x->latex || check_matrix(r)) && end_layout(r->text, &r->layout, &x->format);
}

/* If counter is set, skip the first number of each line, which must count up. */
enum verdict read_plain(struct text *text, struct lexer *x, bool counter)
{
	struct reading r = { text, x, { x->text } };
	bool ok = read_lines(&r, counter);

	if (!ok && r.label && !strstr(text->error, "label"))
		snprintf(strchr(text->error, 0), sizeof(text->error) - strlen(text->error),
			 " (%s is taken for a label)",
			 quote_span(r.first_label, r.first_label + r.first_label_len));
	if (counter ? r.counters < 2 : !ok)
		return NOT_MINE;
	if (!ok || !check_unambiguous(text, &r.suspicions, &r.layout, &x->format))
		return REFUSED;
	if (r.label)
		note(text, "the label %s is skipped",
		     quote_span(r.first_label, r.first_label + r.first_label_len));
	if (counter)
		note(text, "the first number of each line counts up, and is skipped");
	return READ;
}
