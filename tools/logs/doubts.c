// SPDX-License-Identifier: GPL-2.0
/* This file looks for reasons for status 2.  A function that prints one returns true. */

#include "stages.h"

bool list_fields(struct log *log)
{
	for (int number = 1; number <= 24; number++)
		for_each_field(f, log)
			if (f->number == number)
				warn("found field %s, %zu time%s", field_name(f), f->count,
				     plural(f->count));
	return true;
}

/* The design's result is the likeliest to be meant, and then one that is right. */
bool suggest_fields(const struct verdict *v)
{
	const struct reading *r = &v->reading;
	const struct field *result = NULL;
	char key[16] = "";
	int best = -1;

	list_fields(v->log);
	for (int i = 0; i < r->count; i++) {
		unsigned int sense = r->results[i]->sense;
		int rank = 4 * !(sense & SAYS_REFERENCE) + 2 * !!(sense & SAYS_DESIGN) +
			   v->records[i].connected;

		if (rank > best && r->results[i]->number) {
			best = rank;
			result = r->results[i];
		}
	}
	if (r->key)
		sprintf(key, "%d,", r->key->number);
	return !result || warn("if these are the %sinput and result, run: %s%s --fields %s%d,%d",
			       r->key ? "key, " : "", v->q->command,
			       r->q.dir != v->q->dir ? " --inverse" : "", key, r->input->number,
			       result->number);
}

void tell_what_is_uncertain(const struct verdict *v)
{
	const struct reading *r = &v->reading;

	if (r->connected && r->count == 1)
		warn("not every record is right, but the others may be unsettled or repeated");
	else
		warn("neither the labels nor the arithmetic show which are input and result");
	if (r->has_steps)
		warn("if this is a trace, keep only its key, its input and its rounds");
	else if (!r->whole && !r->connected)
		warn("a whole block of AES needs its key, or --key");
}

static bool reports_its_failure(const struct log *log)
{
	return log->failure_line &&
	       warn("the values are right, but the run reports a failure on line %u: %s",
		    log->failure_line, quote_name(log->failure));
}

static bool is_chained(struct log *log, bool wrong)
{
	for_each_field(f, log)
		wrong |= f->sense & SAYS_IV && f->wide;
	return wrong && log->says & (SAYS_IV | SAYS_CHAINING) &&
	       warn("this text has an IV or names a mode, but check knows only one block");
}

static bool leaves_a_field(struct log *log, bool only_reference, u32 first_round)
{
	const struct field *f = possible_result(log, only_reference, first_round);

	if (!f && only_reference && log->says & SAYS_DESIGN)
		return warn("the text speaks of a design's result, but shows only a reference");
	return f && warn("field %s, on line %u, could be a result, and is not judged",
			 field_name(f), f->values[0]->line);
}

static bool needs_selecting(struct log *log, unsigned int kind)
{
	const struct field *f = varying_control(log, kind);

	return f && warn("field %s varies, and check does not interpret it", field_name(f)) &&
	       warn("select the records of one direction that hold a result, as with grep or awk");
}

static bool names_other_direction(const struct verdict *v)
{
	const struct reading *r = &v->reading;
	unsigned int named = r->input->direction, other = r->q.dir ? SAYS_FORWARD : SAYS_INVERSE;

	/* A plaintext and its ciphertext belong together in either direction. */
	if (r->whole && r->input->sense & SAYS_TEXT)
		return false;
	for (int i = 0; i < r->count; i++)
		named |= r->results[i] == r->round_trip ? 0 : r->results[i]->direction;
	if (!(named & other))
		return needs_selecting(v->log, SAYS_MODE | SAYS_DIRECTION);
	return warn("%s records name the %s direction: %s %s --inverse",
		    named == other ? "the" : "some", r->q.dir ? "forward" : "inverse",
		    named == other ? "check them" : "select those, as with grep, and check them",
		    r->q.dir ? "without" : "with");
}

static bool is_right_under(struct log *log, struct reading r, size_t most)
{
	bool right = assign_roles(&r, log), connected = false;

	for (int i = 0; i < r.count && right; i++) {
		struct records records = judge_records(&r, r.results[i], most);

		claim_free(&records.claim);
		right = is_flawless(&records);
		connected |= records.connected;
	}
	return right && connected;
}

/* Try each byte order and latency, and the other direction if the text speaks of one. */
static bool fits_a_convention(const struct verdict *v)
{
	int directions = v->log->says & (SAYS_MODE | SAYS_DIRECTION) ? 2 : 1;

	for (int n = 0; n < directions * (MAX_LAG + 1) * ORDERS; n++) {
		struct reading r = { *v->q, .order = n % ORDERS };
		char latency[32] = "";

		r.q.latency = n / ORDERS % (MAX_LAG + 1);
		r.q.dir ^= n / ORDERS / (MAX_LAG + 1);
		/* A result that sticks at its first value fits, if only the last record is left. */
		if (r.q.latency && r.q.latency + 1 >= v->reading.results[0]->count &&
		    v->reading.connected)
			continue;
		if (!is_right_under(v->log, r, TRIAL_RECORDS) ||
		    !is_right_under(v->log, r, SIZE_MAX))
			continue;
		if (r.q.latency)
			sprintf(latency, " --latency %zu", r.q.latency);
		return warn(OTHER_CONVENTION "%s%s%s'", r.q.dir ? " --inverse" : "",
			    order_options(r.order), latency) &&
		       warn("if the design is not meant to work so, that is its fault");
	}
	return false;
}

/* Say whether the claim has just the right pieces of that size, in any order. */
static bool has_right_pieces(const struct claim *c, size_t size)
{
	u64 sums[2] = {};

	for (int side = 0; side < 2; side++) {
		for (u64 i = 0, hash = 0; i < c->len; i++) {
			hash = ((i % size ? hash : 0) + 1 + (side ? c->claimed : c->right)[i]) *
			       0x9e3779b97f4a7c15;
			hash ^= hash >> 29;
			sums[side] += hash;
		}
	}
	return sums[0] == sums[1];
}

/* The text's order is only a guess at which input a result has, and at the order of its parts. */
static bool is_only_rearranged(const struct verdict *v)
{
	for (int i = 0; i < v->reading.count; i++) {
		const struct value *in = *v->reading.input->values;
		const struct value *out = *v->reading.results[i]->values;
		const struct claim *c = &v->records[i].claim;

		if (!v->records[i].wrong)
			continue;
		if (in->line != out->line && has_right_pieces(c, c->size))
			return warn("the results are right, but not in their inputs' order");
		if (in->descends != out->descends && has_right_pieces(c, 1))
			return warn("the result has the right bytes, but %s",
				    "its parts are named in another order than the input's");
	}
	return false;
}

/* A program may test each step of AES in turn, under the same labels. */
static bool shows_another_step(const struct verdict *v)
{
	const struct claim *c = &v->records->claim;
	u8 state[STATE_SIZE];

	if (!(v->log->says & (SAYS_SUB | SAYS_SHIFT)) || c->size != STATE_SIZE)
		return false;
	for (size_t at = 0; at < c->len; at += STATE_SIZE) {
		for (int n = 0; n < 4 && memcmp(c->claimed + at, c->input + at, STATE_SIZE); n++) {
			aes_apply(n / 2, n % 2, memcpy(state, c->input + at, STATE_SIZE));
			if (!memcmp(state, c->claimed + at, STATE_SIZE))
				return warn("line %u shows %s; select the records of MixColumns",
					    c->lines[at / STATE_SIZE], aes_step_name(n / 2, n % 2));
		}
	}
	return false;
}

/* A program that prints grids mostly writes a state on one line in the standard's order. */
static bool mixes_grids_and_lines(const struct verdict *v)
{
	bool seen[2] = {};

	if (!v->q->format.rows)
		return false;
	for (const struct value *x = v->log->values; x < v->log->values + v->log->count; x++)
		seen[x->in_grid] |= x->field->judged && x->field != v->reading.key &&
				    bytes_of(x, STATE_SIZE);
	return seen[0] && seen[1] &&
	       warn("--rows takes the states on one line by rows too; write all in one form");
}

/* Varied values in hex are not all without a letter, and hex bytes mostly have two digits. */
static bool may_be_in_another_base(const struct verdict *v)
{
	size_t digits = 0, zeros = 0;
	bool unpadded = false;

	for (const struct value *x = v->log->values; x < v->log->values + v->log->count; x++) {
		for (int i = 2 * (MAX_VALUE - x->len); i < 2 * MAX_VALUE && x->field->judged; i++) {
			int digit = x->bytes[i / 2] >> i % 2 * 4 & 15;

			if (digit > 9 && !x->damaged)
				return false;
			digits++;
			zeros += !digit;
			unpadded |= x->unpadded;
		}
	}
	return (unpadded || (digits >= 32 && 3 * zeros < 2 * digits && !v->records->connected)) &&
	       !v->q->format.decimal && !v->q->format.binary &&
	       warn("no value has a hex letter; give --decimal or --binary, or else --fields");
}

/* Without labels, a result that comes before its input could be the opposite step's input. */
static bool could_be_either_way(const struct reading *r)
{
	const struct field *in = r->input, *out = r->results[0];

	return r->count == 1 && *out->values < *in->values && !r->whole &&
	       !((in->sense | out->sense) & SAYS_SIDE) && !(out->sense & SAYS_MIX) &&
	       warn("no label says which field is the input: %s",
		    "this fits if the results come first, and the opposite step if not") &&
	       warn("say which with --fields %d,%d or --fields %d,%d", in->number, out->number,
		    out->number, in->number);
}

bool has_doubts(const struct verdict *v)
{
	bool guessed = !v->q->fields, only_reference = has_only_references(&v->reading, v->log);

	if (guessed && ((v->reading.whole && is_chained(v->log, v->wrong)) ||
			names_other_direction(v)))
		return list_fields(v->log);
	if (v->wrong && (fits_a_convention(v) || (guessed && may_be_in_another_base(v))))
		return true;
	if (guessed && v->wrong &&
	    (needs_selecting(v->log, SAYS_HANDSHAKE) || is_only_rearranged(v) ||
	     shows_another_step(v) || mixes_grids_and_lines(v)))
		return list_fields(v->log);
	if (guessed && (could_be_either_way(&v->reading) ||
			(!v->wrong && leaves_a_field(v->log, only_reference, 0))))
		return suggest_fields(v);
	return !v->wrong && reports_its_failure(v->log);
}

bool has_doubts_of_trace(const struct verdict *v, const struct blocks *b)
{
	const struct walk *w = &b->last;
	int stated = stated_order(&v->q->format);

	if (is_chained(v->log, w->first.value))
		return true;
	if (w->doubt)
		return warn("line %u: %s", w->doubtful->line, w->doubt);
	if (w->first.expected.step >= AES_ADD_KEY && w->start && !v->certain)
		return warn("the rounds of this fragment do not follow from one schedule");
	if (w->first.value)
		return needs_selecting(v->log, SAYS_CONTROL);
	if (b->next < v->log->values + v->log->count)
		return warn("line %u: this value is no part of the block above, or of another",
			    b->next->line);
	if (stated != w->order && stated != w->state_order)
		return warn(OTHER_CONVENTION "%s'", order_options(w->order));
	if (v->q->dir && !b->rounds[1])
		return warn("this is a trace of encryption; drop --inverse, or give --fields");
	if (!b->right[AES_MIX])
		return warn("no step of this trace is MixColumns; print the states around it");
	if (!w->keyed && w->rounds == (int)b->right[AES_MIX] &&
	    (w->rounds == 10 || w->rounds == 12))
		return warn("this has as many rounds as AES, but its last has MixColumns");
	if (b->whole && b->partial)
		return warn("some blocks of this trace stop before their output");
	return (leaves_a_field(v->log, false, b->first_round) && list_fields(v->log)) ||
	       reports_its_failure(v->log);
}
