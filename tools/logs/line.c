// SPDX-License-Identifier: GPL-2.0
/* The lines of a log, and the label of each value outside a table */

#include "line.h"

#define MAX_TERSE	4	/* tokens in a line such as "Test 7: output 0" */

/* Tell whether a sign ties the token to the name before it: "n=1", "n: 1" or "mix(0x1)". */
static bool is_tied(const struct log_reader *r, const struct token *t)
{
	if (t == r->x.tokens)
		return false;
	if (is_equals(t - 1))
		return t - 1 > r->x.tokens && is_name(t - 2);
	return is_name(t - 1) && (t->gap & COLON || (*t[-1].end == '(' && t->style != BARE));
}

static bool is_before_sign(const struct token *t)
{
	return is_equals(t + 1) || t[1].gap & LABEL_COLON ||
	       (t[1].gap & COLON && !is_number(t + 1));
}

static bool is_bracketed(const struct token *t)
{
	return t->gap & OPENING && starts(t->end, "] ");
}

/* Tell whether a short number is inside a label, as in "round 3: X" and "input 3 X". */
static bool is_index(const struct log_reader *r, const struct token *t)
{
	if (begins_data(t))
		return false;
	if (is_tied(r, t))
		return t[1].gap & LABEL_COLON && !is_equals(t - 1);
	return is_before_sign(t) || is_bracketed(t) || (is_wide(t + 1) && !t[1].commas);
}

/* Tell whether a word stands where a value would: "mode=enc", "got: None" or "X got nothing". */
static bool is_word_value(const struct log_reader *r, const struct token *t, bool after_data)
{
	bool ends_phrase = (t[1].kind == END && !r->x.cut) || t[1].commas;

	if (is_before_sign(t) || t[1].gap & COLON)
		return false;
	if (is_tied(r, t) && (is_equals(t - 1) || !r->has_data))
		return true;
	if (!after_data)
		return is_negative(t) && (t[1].kind == END || (t[1].commas && is_tied(r, t)));
	return is_negative(t) || ends_phrase;
}

/* Tell whether a name is that of a JSON object, whose members have labels of their own. */
static bool names_object(const struct token *t)
{
	return t[1].gap & COLON && t[1].gap & BRACE &&
	       (t[1].kind == END || (is_name(t + 1) && is_before_sign(t + 1)));
}

/* Tell whether a name has a sign after it, and then no value. */
static bool lacks_value(const struct log_reader *r, const struct token *t, bool after_data)
{
	const struct token *next = t + 1 + is_equals(t + 1);

	if (!is_before_sign(t) || starts(t[1].at, "=="))
		return false;
	if (next->kind == END)
		return !r->x.cut;
	return next->commas ||
	       (is_name(next) && is_before_sign(next) && (after_data || is_equals(t + 1)));
}

/* Tell whether a number is only part of a message, as the 8 is in "Running 8 tests". */
static bool is_only_mentioned(const struct log_reader *r, const struct token *t,
			      const struct label *label)
{
	if (r->has_data || !(r->has_names || r->is_prose) || is_tied(r, t))
		return false;
	for_each_field(f, r->log)
		if (label->word && f->word == label->word)
			return false;
	return t->gap & ~COMMAS || !(t[1].kind == END || t[1].kind == MARK || outcome_of(t + 1));
}

/*
 * A line without data may label the value below it.  If it ends as "Output:" or "Round 1" does,
 * its last item is then no value after all.
 */
static void note_title(struct log_reader *r, const struct label *rest)
{
	const struct item *last = r->count ? &r->items[r->count - 1] : NULL;

	if (rest->id) {
		r->above = *rest;
	} else if (last && last->label.id && (!last->token || !last->tied)) {
		r->above = last->label;
		r->title_line = r->x.number;
	}
}

static void read_labelled_line(struct log_reader *r)
{
	struct label label = r->x.continued ? r->pending : (struct label){};
	const struct label none = {};
	bool after_data = false;

	for (const struct token *t = r->x.tokens; t->kind != END; t++) {
		if (t->kind == MARK || t->kind == TIME)
			continue;
		if (outcome_of(t) && !is_equals(t + 1)) {
			/* "PASS" and "FAIL" come and go, so they are no part of a label. */
			label = is_tied(r, t) ? none : label;
			label.verdict = is_before_sign(t) ? outcome_of(t) : NO_OUTCOME;
		} else if (is_name(t) && !is_word_value(r, t, after_data)) {
			add_word(&label, t);
			label.verdict = outcome_of(t);
			if (names_object(t)) {
				label = t[1].kind == END ? label : none;
			} else if (lacks_value(r, t, after_data)) {
				add_item(r, NULL, &label, true);
				label = none;
			}
		} else if (!is_name(t) && is_index(r, t)) {
			if (r->has_data && !is_bracketed(t))
				add_item(r, t, &none, false);
		} else {
			if (is_name(t) || !is_only_mentioned(r, t, &label))
				add_item(r, t, &label, is_tied(r, t));
			after_data |= begins_data(t);
			if (after_data || is_tied(r, t) || !r->has_data)
				label = none;
		}
	}
	r->pending = label;
	if (!r->has_data)
		note_title(r, &label);
}

static void survey_line(struct log_reader *r)
{
	bool has_outcome = false, has_equals = false;

	r->count = 0;
	r->has_names = false;
	r->has_data = false;
	r->has_bytes = false;
	for (const struct token *t = r->x.tokens; t->kind != END; t++) {
		r->has_names |= is_name(t) && !outcome_of(t);
		r->has_bytes |= begins_bytes(t) && !starts(t->at, "ffffffff");
		r->has_data |= begins_data(t);
		has_outcome |= outcome_of(t);
		has_equals |= is_equals(t);
	}
	r->is_prose = !r->has_data &&
		      (has_outcome || (r->has_names && !has_equals && r->x.count > MAX_TERSE));
	r->failed = reports_failure(r->x.tokens);
}

/* Return why the log cannot take the line, or NULL. */
static const char *read_line(struct log_reader *r)
{
	const struct lexer *x = &r->x;
	struct log *log = r->log;

	log->lines++;
	tidy_tokens(&r->x);
	survey_line(r);
	if (!read_table_line(r))
		read_labelled_line(r);
	if (r->failed && (!log->failure_line || log->failure_line == r->candidate.line)) {
		log->failure_line = x->number;
		snprintf(log->failure, sizeof(log->failure), "%.*s",
			 (int)min_t(size_t, x->tokens[x->count].at - x->start, 99), x->start);
	}
	store_line(r);
	if (log->end == log->fields + MAX_FIELDS)
		return "there are too many kinds of field; select lines, as with grep";
	if (log->count > MAX_VALUES)
		return "a log is limited to 8,000,000 values; split it into parts";
	return NULL;
}

bool read_log(struct log *log, void *input, size_t size, const struct format *format)
{
	struct text decoded = {};
	char *plain = decode_text(&decoded, input, size, true);
	struct log_reader *r = xzalloc(sizeof(*r));
	bool ok = plain;

	free(input);
	memset(log, 0, sizeof(*log));
	log->end = log->fields;
	log->values = xrealloc(NULL, 0);
	r->log = log;
	r->items = xrealloc(NULL, 0);
	r->x = lexer_on(plain ?: "", format);
	r->x.prose = true;
	while (ok && lex_line(&r->x)) {
		const char *why = r->x.count ? read_line(r) : NULL;

		if (why)
			ok = refuse(&decoded, plain, r->x.start, "%s", why);
	}
	memcpy(log->error, decoded.error, sizeof(log->error));
	lexer_free(&r->x);
	free(r->items);
	free(r);
	free(plain);
	if (ok)
		index_fields(log);
	return ok;
}
