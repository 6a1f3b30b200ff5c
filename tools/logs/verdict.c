// SPDX-License-Identifier: GPL-2.0
/*
 * This file calls the stages of check on one text in turn, and it alone sets the status.
 * Documentation/diagnosis.rst has the rule.  Any reason for doubt gives status 2.
 */

#include "stages.h"

#define EXPLAINED_VALUES	16

/* A result may be on its way, a block may go unanswered, and the last round does not mix. */
static bool may_be_harmless(const struct reading *r, const struct field *f,
			    const struct records *own)
{
	/* Where every result has odd bytes, some other number may have been read as one. */
	if (f->wide > 1 && !f->size && f->values[f->count - 1]->len % 4)
		return true;
	if (own->broken.count + own->unknown.count == own->pending)
		return own->claim.len && own->wrong == own->unsettled;
	return own->broken.count && !own->wrong &&
	       (r->whole || r->input->sense & SAYS_STEP & ~SAYS_MIX || r->input->in_turns);
}

static void judge_results(struct verdict *v)
{
	const struct reading *r = &v->reading;

	for_each_field(f, v->log)
		f->judged = f == r->input || f == r->key;
	v->wrong = false;
	v->certain = false;
	v->has_right_result = false;
	for (int i = 0; i < r->count; i++) {
		struct records *own = &v->records[i];

		claim_free(&own->claim);
		*own = judge_records(r, r->results[i], SIZE_MAX);
		r->results[i]->judged = true;
		v->wrong |= !is_flawless(own);
		v->has_right_result |= is_flawless(own) && own->connected &&
				       *r->results[i]->label &&
				       !(r->results[i]->sense & SAYS_REFERENCE);
	}
	for (int i = 0; i < r->count; i++) {
		const struct records *own = &v->records[i];
		/* Beside a right result, only the design's own name makes another field one. */
		bool is_named = is_fixed_by_labels(r, r->results[i]) &&
				(!v->has_right_result ||
				 r->results[i]->sense & (SAYS_DESIGN | SAYS_BACK));

		v->certain |= !is_flawless(own) &&
			      (v->q->fields || (!may_be_harmless(r, r->results[i], own) &&
						(own->connected || is_named)));
	}
}

/* Stuck bits would explain any field that is constant, or counts. */
static bool is_like_data(const struct field *f)
{
	return f->wide && (f->count == 1 || f->jumps) && !(f->sense & SAYS_OTHER);
}

/* Diagnose the first wrong result, and return whether a fault gives all of it. */
static bool has_cause(struct verdict *v)
{
	for (int i = 0; i < v->reading.count; i++) {
		const struct records *own = &v->records[i];
		const struct field *f = v->reading.results[i];
		bool may_decide = own->wrong > own->unsettled && is_like_data(f) &&
				  !v->has_right_result;

		if (!own->wrong || f == v->reading.round_trip)
			continue;
		if (v->reading.whole)
			return find_slips(&v->cause, &own->first_wrong, own->first_claimed, 0) &&
			       is_like_output(&v->reading, f);
		if (may_decide || v->certain)
			diagnose(&v->cause, &own->claim);
		return may_decide && v->cause.certain && !v->cause.findings->misses;
	}
	return false;
}

/* A log of MixColumns may show a key beside its records.  Keep that reading if it has a cause. */
static bool is_only_mixing(struct verdict *v)
{
	struct reading whole = v->reading;

	if (!whole.key || v->q->fields || v->records->connected || whole.input->sense & SAYS_TEXT)
		return false;
	v->reading.whole = false;
	v->reading.key = NULL;
	judge_results(v);
	if (has_cause(v))
		return true;
	v->reading = whole;
	judge_results(v);
	return false;
}

static int check_records(struct verdict *v)
{
	const struct question *q = v->q;

	v->reading = (struct reading){ *q, .order = stated_order(&q->format) };
	if (!assign_roles(&v->reading, v->log)) {
		if (!q->fields)
			warn("there is no pair of input and result in this text of %zu line%s\n"
			     "mixcol: other text may need --decimal, --binary or --rows; results by themselves go after --claimed",
			     v->log->lines, plural(v->log->lines));
		list_fields(v->log);
		if (!q->fields && v->log->numbered > 1)
			warn("if two are the input and result, name them: %s --fields 1,2",
			     q->command);
		return EXIT_ERROR;
	}
	judge_results(v);
	if (has_doubts(v))
		return EXIT_ERROR;
	if (!v->wrong || is_only_mixing(v) || has_cause(v) || v->certain) {
		show_records(v);
		return v->wrong;
	}
	tell_what_is_uncertain(v);
	suggest_fields(v);
	return EXIT_ERROR;
}

/* Return false if the text does not begin as a trace. */
static bool follow_blocks(struct blocks *b, const struct log *log, const struct question *q)
{
	struct walk *w = &b->last;

	b->next = next_state(log, log->values);
	while (b->next < log->values + log->count && !w->first.value && !w->doubt) {
		struct walk again = *w;
		const struct value *from = w->latest;
		int score = find_block(w, log, q, b->next);

		/* A block may begin with the input or the output of the one before. */
		if (score < PERFECT_FIT && from != again.anchor &&
		    find_block(&again, log, q, from) > score) {
			*w = again;
			b->next = from;
		} else if (!score) {
			break;
		}
		claim_free(&b->mixed);
		b->mixed = (struct claim){ w->block.inverse, .size = STATE_SIZE };
		w->mixed = &b->mixed;
		b->next = follow_block(w, log, b->next);
		b->first_round = b->first_round ?: w->stepped ? w->stepped->line : 0;
		b->rounds[w->block.inverse] += w->rounds + (w->start > AFTER_FIRST_KEY);
		*(w->at == w->truth.count - 1 ? &b->whole : &b->partial) += 1;
		for (int step = AES_SUB; step <= AES_ADD_KEY; step++)
			b->right[step] += w->right[step];
	}
	return w->anchor;
}

/*
 * A state that is nearly right, or damaged, shows its own place.  Any other must spoil the rest
 * and, unless a value has confirmed the key, must come straight after a right one.
 */
static bool departs_for_certain(const struct walk *w)
{
	const struct departure *d = &w->first;
	int right = 0;
	u8 state[STATE_SIZE];

	if (!read_state(state, w, d->value))
		return d->is_state && w->inner;
	for (int i = 0; i < STATE_SIZE; i++)
		right += state[i] == d->expected.bytes[i];
	if (right >= STATE_SIZE / 2)
		return true;
	/* Another key may fit, where this one was a guess that no second round bears out. */
	if (d->expected.step >= AES_ADD_KEY && w->keyed && (w->start || !w->is_sure) &&
	    w->right[AES_ADD_KEY] + w->right[AES_ROUND_KEY] < 2)
		return false;
	return d->is_state && !d->recovers &&
	       ((w->confirmed && w->inner) || !w->keyed ||
		(!d->skips && w->anchor->field->sense & (SAYS_SIDE | SAYS_STEP | SAYS_START) &&
		 d->expected.step <= AES_MIX + !w->start));
}

/* Return whether a slip of AES gives the values from the first wrong one on. */
static bool has_slip(struct verdict *v, struct blocks *b)
{
	const struct walk *w = &b->last;
	u8 values[EXPLAINED_VALUES][STATE_SIZE];

	for (const struct value *at = w->first.value;
	     at < b->next && b->explained < EXPLAINED_VALUES; at = next_state(v->log, at + 1))
		b->explained += read_state(values[b->explained], w, at);
	return w->keyed && !w->start && b->explained &&
	       find_slips(&v->cause, &w->block, *values, b->explained);
}

static int check_trace(struct verdict *v, struct blocks *b)
{
	const struct departure *d = &b->last.first;

	v->certain = d->value && departs_for_certain(&b->last);
	if (has_doubts_of_trace(v, b))
		return EXIT_ERROR;
	if (!d->value || (has_slip(v, b) && !d->recovers) || v->certain) {
		show_trace(v, b);
		return !!d->value;
	}
	warn("the value on line %u may be no part of the trace; %s", d->value->line,
	     "label it, leave it out, or give --key");
	return EXIT_ERROR;
}

int check_log(struct log *log, const struct question *q)
{
	struct verdict v = { log, q };
	struct blocks b = {};
	bool is_trace = !q->fields && !q->latency && follow_blocks(&b, log, q);
	int status = is_trace ? check_trace(&v, &b) : check_records(&v);

	claim_free(&b.mixed);
	for (int i = 0; i < MAX_RESULTS; i++)
		claim_free(&v.records[i].claim);
	return status;
}
