// SPDX-License-Identifier: GPL-2.0
/*
 * Tables in a log
 *
 * Any line of names may be a header.  It becomes one when a row of as many cells follows.
 */

#include "line.h"

static size_t count_cells(const struct lexer *x, bool delimited)
{
	size_t cells = delimited ? 1 : x->count;

	for (size_t i = 0; delimited && i <= x->count; i++)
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

static void note_candidate(struct log_reader *r)
{
	const struct lexer *x = &r->x;
	bool delimited = count_cells(x, true) > 1;
	size_t cells = count_cells(x, delimited), cell = 0;
	struct header *h = &r->candidate;

	if (cells < 2 || cells > MAX_HEADINGS || (!delimited && h->delimited && h->count))
		return;
	for (const struct token *t = x->tokens; t->kind != END; t++)
		if (is_equals(t) || t->gap & LABEL_COLON ||
		    (!delimited && (t[1].gap || t[1].kind == MARK || isdigit((u8)*t->at))))
			return;
	memset(h->headings, 0, cells * sizeof(*h->headings));
	for (const struct token *t = x->tokens; t->kind != END; t++) {
		cell = delimited ? cell + t->commas : (size_t)(t - x->tokens);
		if (t->kind != MARK && !isdigit((u8)*t->at)) {
			add_word(&h->headings[cell], t);
			h->headings[cell].verdict = h->headings[cell].verdict ?: outcome_of(t);
		}
	}
	h->has_ports = false;
	for (size_t i = 1; i < cells; i++)
		h->has_ports |= h->headings[i].word == h->headings[i - 1].word;
	h->count = cells;
	h->line = x->number;
	h->delimited = delimited;
}

/* Where spaces part the cells, a row may begin with its name, if two wide values follow. */
static bool has_own_label(const struct log_reader *r, const struct header *h)
{
	for (const struct token *t = r->x.tokens; t->kind != END; t++) {
		if (is_equals(t) || (!h->delimited && t->kind == MARK))
			return true;
		if (is_name(t) && !t[1].commas && begins_data(t + 1) &&
		    (h->delimited || t > r->x.tokens || t[1].gap || !is_wide(t + 2)))
			return true;
	}
	return false;
}

/* A row has a cell under each heading, unless it was cut short. */
static bool is_row_of(const struct log_reader *r, const struct header *h)
{
	size_t cells = count_cells(&r->x, h->delimited);
	bool is_current = h == &r->header;

	if (cells > h->count || cells < 2 || has_own_label(r, h))
		return false;
	if (!h->delimited)
		return cells == h->count && (h->has_ports || !r->has_bytes) &&
		       (r->has_data || (is_current && !r->has_names));
	if (cells < h->count)
		return !r->has_names && (is_current || r->has_data);
	return r->has_data || !r->has_names || isdigit((u8)*r->x.tokens->at);
}

/* A cell gives all its numbers if it has a wide one, and otherwise just its first token. */
static const struct token *read_cell(struct log_reader *r, const struct token *t,
				     const struct label *heading)
{
	bool filled = false;

	do {
		bool is_value = t->kind != MARK && t->kind != TIME;

		if (is_value && !outcome_of(t) && (!filled || is_number(t)))
			add_item(r, t, filled ? &(struct label){} : heading, true);
		r->failed |= is_value && heading->verdict == FAILURE && !is_negative(t);
		filled |= is_value;
		t++;
	} while (t->kind != END && r->header.delimited && !t->commas);
	return t;
}

static void read_row(struct log_reader *r)
{
	const struct header *h = &r->header;
	const struct token *t = r->x.tokens;
	size_t cell = h->delimited ? t->commas : 0;

	for (size_t i = 0; i < h->count; i++) {
		const struct label *heading = &h->headings[i];

		/* A heading such as "errors" reports nothing itself, but its cells may. */
		if (heading->verdict == FAILURE && r->log->failure_line == h->line)
			r->log->failure_line = 0;
		if (t->kind != END && cell == i) {
			t = read_cell(r, t, heading);
			cell += h->delimited ? t->commas : 1;
		} else if (heading->id) {
			add_item(r, NULL, heading, true);
		}
	}
}

/* A table keeps its header while rows fit it, so that no remark among them can rename a field. */
bool read_table_line(struct log_reader *r)
{
	bool ports = names_ports(&r->x);

	r->is_row = !ports && is_row_of(r, &r->header);
	if (!r->is_row && !ports && is_row_of(r, &r->candidate)) {
		r->header = r->candidate;
		r->candidate.count = 0;
		r->is_row = true;
	}
	if (r->is_row)
		read_row(r);
	else if (ports || (r->has_names && !r->has_data))
		note_candidate(r);
	return r->is_row || ports;
}
