// SPDX-License-Identifier: GPL-2.0
/*
 * This file finds the values on each line of a log, and gives each its label.  It knows no
 * simulator.  A label is the words before a value, over it in a table, or on the line above.
 */

#include "line.h"

#define MAX_HEADINGS	64

struct reader {
	struct log *log;
	struct log_line l;
	bool after_data, failed;	/* These describe the line so far. */
	unsigned int title_direction;
	struct label headings[MAX_HEADINGS];
	size_t nheadings;
	u32 header_line;
	bool delimited, header_used;
};

static bool is_verdict(const struct token *t)
{
	return sense_of(t) & SAYS_VERDICT && !(sense_of(t) & SAYS_SIDE);
}

/* Four or more bytes in a row are data wherever they stand. */
static bool begins_bytes(const struct token *t)
{
	for (int i = 0; i < 4; i++)
		if (t[i].kind != NUMBER || (t[i].len > 2 && !t[i].widened) ||
		    (i && (t[i].gap & LABEL_COLON || t[i].gap != t[1].gap)))
			return false;
	return true;
}

/* "match=false" reports a failure, and "encrypt=0" names the inverse. */
static void add_item(struct reader *r, const struct token *t, const struct label *label)
{
	unsigned int direction = (label->sense | (t ? sense_of(t) : 0)) & SAYS_DIRECTION;

	r->l.items[r->l.count++] = (struct item){ t, *label };
	r->failed |= t && label->sense & SAYS_SUCCESS && is_negative(t);
	if (t && direction && !(label->sense & (SAYS_SIDE | SAYS_STEP | SAYS_KEY)) && !is_wide(t))
		r->l.direction |= is_negative(t) ? direction ^ SAYS_DIRECTION : direction;
}

/* This is the A of "mix(A)". */
static bool is_argument(const struct token *t)
{
	return sense_of(t - 1) & SAYS_MIX && *t[-1].end == '(';
}

/* Say whether a sign ties the token to the word before it, as in "n=1", "n: 1" and "mix(1)". */
static bool is_assigned(const struct token *t)
{
	if (is_equals(t - 1) || is_argument(t))
		return true;
	return !is_number(t - 1) && t->gap & COLON &&
	       (t->gap & LABEL_COLON || sense_of(t - 1) || *t[-1].end == '"');
}

/* These are the numbers of "Result: 0 errors", "Result: 5/5" and "(41 cycles)". */
static bool is_counting_words(const struct token *t)
{
	return *t->end == '/' || (t[1].kind == WORD && !t[1].gap && !is_number(t + 1) &&
				  !is_equals(t + 2) && !(t[2].gap & COLON));
}

/* A short number may belong to the words: "round 3:", "[0]", "tb.v:41", "15 ns" or "test 2". */
static bool is_part_of_prose(const struct reader *r, const struct token *t, bool has_label)
{
	const struct item *last = r->l.count ? &r->l.items[r->l.count - 1] : NULL;
	bool is_bracketed = t->gap & PARENTHESIS && !has_label && *t->end != '/';
	const struct token *next = t + 1;

	if (is_wide(t) || begins_bytes(t) || t->style == VERILOG)
		return false;
	if ((t->gap & OPENING && starts(t->end, "] ")) ||
	    (next->gap & COLON && (!is_number(next) || next->gap & LABEL_COLON)))
		return true;
	if (is_counting_words(t) && (r->after_data ? is_bracketed : t->gap & LABEL_COLON))
		return true;
	if ((has_label && is_assigned(t)) || (last && last->token == t - 1 && t[-1].len < 4))
		return false;
	if (is_equals(next) || (sense_of(next) & SAYS_OTHER && !next->gap && !is_equals(next + 1)))
		return true;
	if (!has_label || !(sense_of(t - 1) & (SAYS_SIDE | SAYS_CONTROL)))
		return r->l.has_words && !r->after_data;
	if (is_number(next) && !next->gap)
		return next->len >= 4;
	return next->kind != END && !r->after_data && !(sense_of(next) & SAYS_SIDE);
}

/* Say whether the word is a label with no number after it, as in "actual=" and "got None". */
static bool lacks_its_number(const struct reader *r, const struct token *t)
{
	const struct token *next = t + 1;
	bool has_colon = next->gap & COLON;

	if (is_equals(next) && !starts(next->at, "==="))
		return next[1].kind == END ? r->after_data : !is_number(next + 1);
	if (has_colon && next->kind == END && !r->l.x.next[strspn(r->l.x.next, "\n ")])
		return sense_of(t) & SAYS_SIDE;
	if ((has_colon || is_among(next, "none null")) && next->kind == WORD && !is_number(next) &&
	    (next[1].kind == END || next[1].commas || next[2].gap & COLON))
		return r->after_data || (is_negative(next) && sense_of(t) & SAYS_TEXT) ||
		       sense_of(t) & (SAYS_RESULT | SAYS_CONTROL | SAYS_SUCCESS);
	if (!r->after_data || !(sense_of(t) & (has_colon ? SAYS_RESULT : SAYS_DESIGN)))
		return false;
	while (next->kind != END && next < t + 8 && !next->commas && !is_number(next))
		next++;
	return !is_number(next);
}

/* "PASS" comes and goes, and "row 0" belongs to a grid whose label is above it. */
static bool is_label_word(const struct token *t)
{
	if (t->kind == MARK || t->kind == TIME || is_number(t) || isdigit((u8)*t->at))
		return false;
	if (is_verdict(t))
		return is_equals(t + 1) || sense_of(t) & SAYS_OTHER || *t->end == '"';
	return strncasecmp(t->at, "row", 3) || isalpha((u8)t->at[3]);
}

/* Take the word after the label t for its value, if it is no label itself.  Return the last. */
static const struct token *add_word_value(struct reader *r, const struct token *t,
					  const struct label *label)
{
	const struct token *word = t + 1 + is_equals(t + 1);

	if (word->kind == END || word->kind == MARK || word->commas || is_equals(word + 1))
		word = NULL;
	if (!word || !is_verdict(word) || label->sense & SAYS_DESIGN)
		add_item(r, word, label);
	return word ?: t + is_equals(t + 1);
}

/* In "mix(A) = B" and "A -> B", the mark says what a label would, unless it is between grids. */
static bool is_arrow(const struct reader *r, const struct token *t)
{
	return r->after_data && !r->l.x.format.rows &&
	       (starts(t->at, "->") || (is_equals(t) && t->at[-1] != '<'));
}

static void read_labelled_line(struct reader *r)
{
	struct label label = {};

	for (const struct token *t = r->l.x.tokens; t->kind != END; t++) {
		if (is_number(t) && !is_part_of_prose(r, t, label.word)) {
			if (label.word && is_argument(t))
				label.sense = SAYS_IN | (label.sense & ~SAYS_RESULT);
			add_item(r, t, &label);
			r->after_data |= is_wide(t) || begins_bytes(t) || label.sense & SAYS_IN;
			label = (struct label){};
		} else if (is_label_word(t) || (!label.word && is_arrow(r, t))) {
			add_word(&label, t);
			if (!r->after_data && !is_equals(t + 1))
				r->l.direction |= sense_of(t) & SAYS_DIRECTION;
			if (t->kind == WORD && lacks_its_number(r, t)) {
				t = add_word_value(r, t, &label);
				label = (struct label){};
			}
		}
	}
	if (label.word && !r->l.has_data)
		r->l.above = label;
	else if (r->l.has_data && r->l.count && r->l.items->label.word)
		r->l.above = r->l.items->label;
}

static size_t count_cells(const struct lexer *x)
{
	size_t cells = 1;

	for (size_t i = 0; i <= x->count; i++)
		cells += x->tokens[i].commas;
	return cells;
}

/* The names in "n,a0,a1,a2,a3,b0,b1,b2,b3" are hex too, but count and begin with letters. */
static bool names_ports(const struct lexer *x)
{
	int steps = 0;

	for (const struct token *t = x->tokens; t->kind != END; t++) {
		if (isdigit((u8)*t->at) || t->gap & COLON || (t->len == 1 && isalpha((u8)t->at[1])))
			return false;
		steps += t->len == 1 && t[1].len == 1 && abs(t->at[1] - t[1].at[1]) == 1;
	}
	return steps >= 3 && x->count >= 8;
}

/* A header has no data.  It names two sides or steps, or is the first with commas or bars. */
static void read_header(struct reader *r, bool ports)
{
	const struct lexer *x = &r->l.x;
	size_t cells = count_cells(x), cell = 0, named = 0;
	bool delimited = cells > 1;

	for (const struct token *t = x->tokens; t->kind != END; t++) {
		if (is_equals(t) || (!delimited && isdigit((u8)*t->at) && t->kind != TIME))
			return;
		named += !!(sense_of(t) & (SAYS_SIDE | SAYS_STEP));
	}
	cells = delimited ? cells : x->count;
	if (cells > MAX_HEADINGS || (!ports && named < 2 && (r->header_used || !delimited)))
		return;
	memset(r->headings, 0, sizeof(r->headings));
	for (const struct token *t = x->tokens; t->kind != END; t++) {
		cell = delimited ? cell + t->commas : (size_t)(t - x->tokens);
		if (t->kind != MARK && !isdigit((u8)*t->at))
			add_word(&r->headings[cell], t);
	}
	r->l.nsides = 0;
	for (size_t i = 0; i < cells && r->l.nsides < MAX_SIDES; i++)
		if (r->headings[i].sense & (SAYS_SIDE | SAYS_KEY | SAYS_STEP))
			r->l.sides[r->l.nsides++] = r->headings[i];
	r->nheadings = cells;
	r->delimited = delimited;
	r->header_line = x->number;
	r->header_used = ports;
}

/* A row has no labels, and a cell under each heading unless it was cut short. */
static bool is_row(const struct reader *r)
{
	const struct log_line *l = &r->l;
	size_t cells = r->delimited ? count_cells(&l->x) : l->x.count;
	bool wide = false;

	if (r->header_line == l->x.number || cells > r->nheadings)
		return false;
	for (const struct token *t = l->x.tokens; t->kind != END; t++) {
		if (is_equals(t) || (is_label_word(t) && is_number(t + 1) && !t[1].commas &&
				     (r->delimited || sense_of(t) & SAYS_SIDE)))
			return false;
		wide |= is_wide(t);
	}
	if (cells < r->nheadings)
		return r->delimited && cells > 1 && !l->has_words &&
		       (r->header_used || l->x.number == r->header_line + 1);
	if (r->delimited)
		return l->has_data || is_number(l->x.tokens) || !l->has_words;
	return wide || (r->header_used && !l->has_words);
}

static void read_row(struct reader *r)
{
	const struct token *t = r->l.x.tokens;
	size_t cell = r->delimited ? t->commas : 0;

	r->header_used = true;
	for (size_t i = 0; i < r->nheadings; i++) {
		const struct label *heading = &r->headings[i];
		bool filled = false;

		/* A heading such as "errors" reports nothing itself. */
		if (heading->sense & SAYS_FAILURE && r->log->failure_line == r->header_line)
			r->log->failure_line = 0;
		for (; t->kind != END && cell == i; cell += r->delimited ? t->commas : 1) {
			r->failed |= heading->sense & SAYS_FAILURE && !is_negative(t);
			if (t->kind != TIME && t->kind != MARK && !is_verdict(t) &&
			    (is_number(t) || !filled))
				add_item(r, t, heading);
			filled |= t++->kind != MARK;
		}
		if (!filled && heading->word)
			add_item(r, NULL, heading);
	}
}

/* Return false if the line brings one field too many. */
static bool read_line(struct reader *r)
{
	struct log_line *l = &r->l;
	const struct lexer *x = &l->x;
	bool ports = names_ports(x);
	unsigned int says = 0;

	l->items = xrealloc(l->items, (x->count + MAX_HEADINGS) * sizeof(*l->items));
	l->count = 0;
	l->direction = 0;
	l->has_words = false;
	l->has_chars = false;
	l->has_data = false;
	r->after_data = false;
	r->failed = reports_failure(x->tokens);
	for (const struct token *t = x->tokens; t->kind != END; t++) {
		l->has_words |= is_label_word(t);
		l->has_chars |= begins_bytes(t) && !starts(t->at, "ffffffff");
		l->has_data |= is_wide(t) || begins_bytes(t);
		says |= sense_of(t);
	}
	r->log->says |= says;
	r->log->lines++;
	if (ports || (l->has_words && !l->has_data))
		read_header(r, ports);
	l->is_row = is_row(r);
	if (l->is_row)
		read_row(r);
	else if (!ports)
		read_labelled_line(r);
	if (r->failed && (!r->log->failure_line || r->log->failure_line == r->header_line)) {
		r->log->failure_line = x->number;
		snprintf(r->log->failure, sizeof(r->log->failure), "%.*s",
			 (int)min_t(size_t, x->tokens[x->count].at - x->start, 99), x->start);
	}
	/* A title of a few words names the direction of the lines below it. */
	if (!l->has_data && x->count <= 4 && !(says & SAYS_SIDE) &&
	    (l->direction || says & SAYS_MIX))
		r->title_direction = l->direction == SAYS_DIRECTION ? 0 : l->direction;
	l->direction = l->direction ?: r->title_direction;
	return store_line(r->log, l);
}

bool read_log(struct log *log, const void *input, size_t size, const struct format *format)
{
	struct text decoded = {};
	char *plain = decode_text(&decoded, input, size, true);
	struct reader r = { log, { lexer_on(plain ?: "", format) } };
	bool ok = plain;

	memset(log, 0, sizeof(*log));
	log->end = log->fields;
	log->values = xrealloc(NULL, 0);
	r.l.x.prose = true;
	while (ok && lex_line(&r.l.x))
		ok = !r.l.x.count || read_line(&r) ||
		     refuse(&decoded, plain, r.l.x.start,
			    "there are too many kinds of field; keep the lines that matter, as with grep");
	memcpy(log->error, decoded.error, sizeof(log->error));
	lexer_free(&r.l.x);
	free(r.l.items);
	free(plain);
	if (ok)
		finish_table(log);
	return ok;
}
