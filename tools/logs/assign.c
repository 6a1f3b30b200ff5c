// SPDX-License-Identifier: GPL-2.0
/*
 * This file gives the fields of a log their roles.  The arithmetic chooses the input and the
 * key, and labels may forbid a choice.  Any other field is a result unless it has an excuse.
 */

#include "stages.h"

#define TRIAL_FIELDS	12	/* Of more wide fields than this, only labels choose. */

/*
 * Rank a field as the input by its label: 3 or 4 for an input, 2 for the step before MixColumns,
 * 1 for an earlier one, 0 where the label is silent, and -1 for a result.
 */
static int inputness(const struct reading *r, const struct field *f)
{
	unsigned int first = r->q.dir ? SAYS_CIPHER : SAYS_PLAIN;

	if (f->sense & SAYS_IN && !(f->sense & SAYS_OUT))
		return 3 + !!(f->sense & SAYS_MIX);
	if (f->sense & first && !(f->sense & (SAYS_RESULT | SAYS_BACK)))
		return 3;
	if (f->sense & SAYS_MIX)
		return -1;
	if (f->sense & (SAYS_SUB | SAYS_SHIFT | SAYS_START) || (r->q.dir && f->sense & SAYS_ADD))
		return 1 + !!(f->sense & SAYS_SHIFT);
	return f->sense & (SAYS_SIDE | (r->whole && !r->q.dir ? SAYS_FORWARD : 0)) ? -1 : 0;
}

/* The states of a trace are many for each input, and each would pass for a result taken early. */
bool is_like_output(const struct reading *r, const struct field *f)
{
	return f->count <= 2 * r->input->count && !(f->sense & (SAYS_STEP | SAYS_ROUND));
}

bool is_fixed_by_labels(const struct reading *r, const struct field *result)
{
	bool is_input = inputness(r, r->input) >= 2 ||
			(r->connected && result->sense & SAYS_DESIGN);
	unsigned int both = r->input->sense | result->sense;

	if (!is_input || inputness(r, result) >= 0 || r->has_rival ||
	    2 * r->input->wide < r->input->count ||
	    (2 * result->count < r->input->count && !(result->sense & SAYS_DESIGN)))
		return false;
	if (result->sense & (SAYS_KEY | SAYS_ADD | SAYS_OTHER) || result == r->round_trip ||
	    (result->sense & SAYS_ROUND && r->count > 1))
		return r->whole && result->sense & SAYS_BACK;
	if (r->whole)
		return result->wide && is_like_output(r, result) && !(both & SAYS_ROUND) &&
		       (!r->key || (r->key->wide && !(r->key->sense & SAYS_ROUND)));
	/* A field with only short values is the design's result only if no other can be. */
	for (int i = 0; i < r->count && !result->wide; i++)
		if (r->results[i]->wide && !(r->results[i]->sense & SAYS_REFERENCE))
			return false;
	return !(both & SAYS_TEXT) && (!r->has_steps || result->sense & SAYS_MIX);
}

/* This is the short list of labels that excuse a field from being judged. */
static bool is_excused_by_label(const struct field *f)
{
	if (!f->wide)
		return f->sense & (SAYS_OTHER | SAYS_KEY | SAYS_HANDSHAKE | SAYS_VERDICT) ||
		       (f->sense & (SAYS_CONTROL | SAYS_ROUND) && !(f->sense & SAYS_RESULT));
	return (f->sense & (SAYS_OTHER | SAYS_IV) || names_key(f->sense)) &&
	       !(f->sense & SAYS_SIDE & ~SAYS_IN);
}

/* These are the first and last lines of the judged fields, and the most values that one has. */
struct extent {
	const struct value *first;
	u32 last;
	size_t records;
};

static struct extent extent_of(struct log *log)
{
	struct extent e = {};

	for_each_field(f, log) {
		if (!f->judged)
			continue;
		e.first = e.first && e.first < *f->values ? e.first : *f->values;
		e.last = e.last < f->line ? f->line : e.last;
		e.records = e.records < f->count ? f->count : e.records;
	}
	return e;
}

/* A field is in the records if it is among or after them as a side, or comes about as often. */
static bool is_in_records(const struct field *f, const struct extent *e)
{
	bool among = f->values[0]->line <= e->last && f->line >= e->first->line;
	bool as_often = 2 * f->count > e->records;

	if (f->sense & SAYS_SIDE && f->line >= e->first->line)
		return true;
	if (!f->wide)
		return as_often && (among || f->count > 1);
	return among || f->in_rows || (as_often && (f->count > 1 || f->line > e->last));
}

/* A word or one bare number before the first record's values is its name or its time. */
static bool is_prefix(const struct field *f, const struct extent *e)
{
	return !f->wide && *f->values < e->first && !(f->sense & SAYS_RESULT) &&
	       (*f->label ? !f->size : f->count == 1 || counts_up(f));
}

/* A program may print its key schedule word by word, before the first round of its trace. */
static bool is_preamble(const struct field *f, u32 first_round)
{
	return f->line < first_round && f->size < STATE_SIZE &&
	       !(f->sense & (SAYS_RESULT | SAYS_MIX | SAYS_TEXT));
}

/* Where only a reference is judged, the design's result must be somewhere, so excuses are few. */
const struct field *possible_result(struct log *log, bool only_reference, u32 first_round)
{
	struct extent e = extent_of(log);

	for_each_field(f, log) {
		bool is_data = f->wide ? f->changes && !counts_up(f) && !(f->sense & SAYS_KEY) :
			       f->sense & SAYS_RESULT && !(f->sense & SAYS_HANDSHAKE);

		if (f->judged || is_prefix(f, &e) || is_preamble(f, first_round) ||
		    (is_excused_by_label(f) && !(only_reference && is_data)))
			continue;
		if (is_in_records(f, &e) && (!counts_up(f) || only_reference))
			return f;
		if (only_reference && (f->sense & SAYS_RESULT || f->line >= e.first->line))
			return f;
	}
	return NULL;
}

/* A short field without a known label may be a handshake too, if it is only ever one byte. */
const struct field *varying_control(struct log *log, unsigned int kind)
{
	struct extent e = extent_of(log);

	for_each_field(f, log) {
		bool is_flag = kind & SAYS_HANDSHAKE && f->size == 1 && !counts_up(f) &&
			       !is_excused_by_label(f);

		if (!f->wide && !f->judged && f->changes && (f->sense & kind || is_flag) &&
		    is_in_records(f, &e))
			return f;
	}
	return NULL;
}

static bool is_connected(const struct reading *r, const struct field *f)
{
	struct records trial = judge_records(r, f, TRIAL_RECORDS);

	claim_free(&trial.claim);
	return trial.connected;
}

/* Whatever undoes a result should give the input again. */
static bool is_round_trip(const struct reading *r, const struct field *f)
{
	unsigned int undoes = r->q.dir ? SAYS_FORWARD : SAYS_INVERSE | SAYS_BACK;

	return r->count && f->sense & undoes && !(r->results[0]->sense & undoes) &&
	       !(f->sense & SAYS_IN);
}

/* A label may forbid a field to be the input's result.  A short one must be labelled a result. */
static bool may_be_result(const struct reading *r, const struct field *f)
{
	const struct field *in = r->input;
	int rank = inputness(r, in);

	if (f == in || f == r->key ||
	    inputness(r, f) > (rank < 0 && !(in->sense & SAYS_SIDE) ? 0 : rank))
		return false;
	return f->wide || (f->sense & SAYS_RESULT && !is_excused_by_label(f) &&
			   2 * f->count > in->count && (in->count > 1 || f->line == in->line));
}

/* Without the arithmetic, a result is labelled as one, or is in every record with no excuse. */
static bool looks_like_result(const struct reading *r, const struct field *f)
{
	bool is_above = f->count == 1 && f->line < r->input->values[0]->line;

	if (is_excused_by_label(f))
		return false;
	if (inputness(r, f) < 0)
		return !is_above || r->input->count == 1;
	return !inputness(r, f) && !counts_up(f) && f->count == r->input->count && !is_above;
}

/* Without the arithmetic, whole AES needs a labelled key, and no label may name a step. */
static bool is_plausible(const struct reading *r)
{
	const struct field *in = r->input;

	if (r->whole && ((r->key && !names_key(r->key->sense)) || in->size != STATE_SIZE ||
			 (in->sense | r->results[0]->sense) & SAYS_STEP))
		return false;
	return !is_excused_by_label(in) &&
	       (inputness(r, in) > 0 || !(counts_up(in) || in->sense & SAYS_RESULT));
}

/*
 * Choose the results for r's input and key.  Return 100 or more if the arithmetic bears them out,
 * about 10 if they are plausible, 1 for a last resort, or else 0.
 */
static int choose_results(struct reading *r, struct log *log)
{
	for_each_field(f, log) {
		bool shown;

		r->has_rival |= f != r->input && f->wide && inputness(r, f) >= 3 &&
				!is_excused_by_label(f);
		r->has_steps |= f->wide && f->sense & SAYS_STEP & ~SAYS_MIX;
		if (r->count == MAX_RESULTS || !may_be_result(r, f))
			continue;
		shown = log->numbered <= TRIAL_FIELDS && is_connected(r, f);
		r->connected |= shown;
		if (!shown && is_round_trip(r, f))
			r->round_trip = r->round_trip ?: f;
		if (shown || f == r->round_trip || looks_like_result(r, f))
			r->results[r->count++] = f;
	}
	if (!r->count)
		return 0;
	/* MixColumns alone does not make a ciphertext from a plaintext and a key. */
	if (!r->whole && log->says & SAYS_KEY && r->results[0]->sense & SAYS_TEXT)
		return 1;
	if (r->connected)
		return 100 + inputness(r, r->input);
	return is_plausible(r) ? 10 + 2 * inputness(r, r->input) + r->whole : 0;
}

static bool could_be_key(const struct field *f, const struct log *log)
{
	return f->size >= STATE_SIZE &&
	       (names_key(f->sense) || (!(f->sense & SAYS_SIDE) && log->numbered <= 5));
}

/* A text that speaks of decryption, and shows the ciphertext first, needs no --inverse. */
static bool shows_decryption(struct log *log)
{
	for_each_field(f, log)
		if (f->wide && f->sense & (SAYS_TEXT | SAYS_IN))
			return f->sense & SAYS_CIPHER && log->says & SAYS_INVERSE;
	return false;
}

static void try_reading(struct reading *best, int *score, struct reading r, struct log *log)
{
	for (int flat = 0; flat <= (r.whole && r.order & BY_ROW); flat++) {
		struct reading trial = r;
		int own;

		trial.key_is_flat = flat;
		own = choose_results(&trial, log);
		*best = own > *score ? trial : *best;
		*score = own > *score ? own : *score;
	}
}

/* Return 2 if the label is the name or ends with those words, 1 if it contains it, or else 0. */
static int fit_of(const char *label, const char *name, size_t len)
{
	int fit = 0;

	for (const char *p = label; *p; p++)
		if (!strncasecmp(p, name, len))
			fit = !p[len] && (p == label || p[-1] == ' ') ? 2 : 1;
	return fit;
}

/* A name is a field's number, the end of its label, or else a part of one label. */
static struct field *field_named(struct log *log, const char *name, size_t len)
{
	bool is_number = len < 4 && strspn(name, "0123456789") == len;
	struct field *found = NULL;
	int best = 0;

	for_each_field(f, log) {
		int fit = is_number ? f->number && f->number == atoi(name) :
			  fit_of(f->label, name, len) * (f->wide ? 3 : 2);

		found = fit > best ? f : fit == best ? NULL : found;
		best = fit > best ? fit : best;
	}
	if (!found)
		fprintf(stderr, "mixcol: --fields: %s is no field here, or is several\n",
			quote(name, len, 64));
	return found;
}

static bool take_named_fields(struct reading *r, struct log *log)
{
	const char *name = r->q.fields;
	struct field *named[3];
	int count = 0;

	for (size_t len; count < 3 && name; name = name[len] ? name + len + 1 : NULL) {
		len = strcspn(name, ",");
		named[count] = field_named(log, name, len);
		if (!named[count++])
			return false;
	}
	if (name || count < 2 || (count == 3 && r->q.key_len))
		die("--fields takes IN,OUT or, without --key, KEY,IN,OUT");
	r->key = count == 3 ? named[0] : NULL;
	r->input = named[count - 2];
	r->results[r->count++] = named[count - 1];
	r->whole = r->key || r->q.key_len;
	if (r->input == r->results[0] || r->key == r->input || r->key == r->results[0])
		die("--fields names one field twice");
	r->key_is_flat = r->whole && !is_connected(r, r->results[0]);
	return true;
}

bool assign_roles(struct reading *r, struct log *log)
{
	struct reading blank = *r;
	int score = 0;

	if (r->q.fields)
		return take_named_fields(r, log);
	for_each_field(in, log) {
		struct reading trial = blank;

		if (!in->wide)
			continue;
		trial.input = in;
		trial.whole = blank.q.key_len;
		trial.q.dir |= trial.whole && shows_decryption(log);
		try_reading(r, &score, trial, log);
		trial.whole = true;
		trial.q.dir |= shows_decryption(log);
		for_each_field(key, log) {
			trial.key = key;
			if (!blank.q.key_len && key != in && could_be_key(key, log))
				try_reading(r, &score, trial, log);
		}
	}
	return score;
}

/* A table's header may speak of a reference and a result, where the rows have only one. */
bool has_only_references(const struct reading *r, const struct log *log)
{
	for (int i = 0; i < r->count; i++) {
		const struct field *f = r->results[i];

		if (!(f->sense & SAYS_REFERENCE) &&
		    (*f->label || r->count > 1 || !(log->says & SAYS_REFERENCE)))
			return false;
	}
	return true;
}
