// SPDX-License-Identifier: GPL-2.0
/*
 * Tables in a log, with commas, semicolons or bars between their cells
 *
 * Any line of names may be a header.  It becomes one when a row of as many cells follows.
 */

#include "line.h"

static size_t count_cells(const struct lexer *x)
{
	size_t cells = 1;

	for (size_t i = 0; i <= x->count; i++)
		cells += x->tokens[i].commas;
	return cells;
}

/* Tell whether the line is a header such as "n,a0,a1,a2,a3,b0,b1,b2,b3", which is valid hex. */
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
	struct header h = { .count = count_cells(&r->x), .line = r->x.number };
	struct label *heading = h.headings;

	if (h.count < 2 || h.count > MAX_HEADINGS)
		return;
	for (const struct token *t = r->x.tokens; t->kind != END; t++) {
		if (is_equals(t) || t->gap & LABEL_COLON)
			return;
		heading += t->commas;
		if (t->kind != MARK && !isdigit((u8)*t->at)) {
			add_word(heading, t);
			heading->verdict = heading->verdict ?: outcome_of(t);
		}
	}
	r->candidate = h;
}

/* A row has no label of its own, and a cell under each heading unless it was cut short. */
static bool is_row_of(const struct log_reader *r, const struct header *h)
{
	size_t cells = count_cells(&r->x);

	if (cells > h->count || cells < 2)
		return false;
	for (const struct token *t = r->x.tokens; t->kind != END; t++)
		if (is_equals(t) || (is_name(t) && !t[1].commas && begins_data(t + 1)))
			return false;
	if (cells < h->count)
		return !r->has_names && (h == &r->header || r->has_data);
	return r->has_data || !r->has_names || isdigit((u8)*r->x.tokens->at);
}

/* A cell gives its first token, and any further numbers. */
static void read_row(struct log_reader *r)
{
	const struct token *t = r->x.tokens;
	const struct label none = {};
	size_t cell = t->commas;

	for (size_t i = 0; i < r->header.count; i++) {
		const struct label *heading = &r->header.headings[i];
		bool filled = false;

		/* A heading such as "errors" reports nothing itself, but its cells may. */
		if (heading->verdict == FAILURE && r->log->failure_line == r->header.line)
			r->log->failure_line = 0;
		for (; t->kind != END && cell == i; cell += (++t)->commas) {
			if (t->kind == MARK || t->kind == TIME)
				continue;
			if (!outcome_of(t) && (!filled || is_number(t)))
				add_item(r, t, filled ? &none : heading, true);
			r->failed |= heading->verdict == FAILURE && !is_negative(t);
			filled = true;
		}
		if (!filled && heading->id)
			add_item(r, NULL, heading, true);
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
