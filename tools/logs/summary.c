// SPDX-License-Identifier: GPL-2.0
/* This file prints how a text was read, what is wrong in it, and any cause. */

#include "stages.h"

/* Name one field, or else all that are judged or are not, but for the input and the key. */
static void show_fields(const struct verdict *v, const char *what, const struct field *only,
			bool judged)
{
	const char *before = what;

	for_each_field(f, v->log) {
		if (only ? f == only : f->judged == judged && (f->wide || judged) &&
		    f != v->reading.input && f != v->reading.key) {
			printf("%s field %s", before, field_name(f));
			before = ",";
		}
	}
	fputs(before == what ? "" : ".\n", stdout);
}

static void show_passed_over(const struct log *log)
{
	size_t lines = log->lines;
	u32 next = 0;

	for (const struct value *v = log->values; v < log->values + log->count; v++) {
		if (v->field->judged && v->line >= next) {
			next = v->line + (v->in_grid ? v->len / 4 : 1);
			lines -= min_t(size_t, lines, next - v->line);
		}
	}
	printf(", and %zu line%s passed over.\n", lines, plural(lines));
}

void show_records(const struct verdict *v)
{
	const struct reading *r = &v->reading;
	unsigned int labels = r->input->sense | r->results[0]->sense;
	bool first = true, connected = false;

	printf("%zu record%s", r->input->count, plural(r->input->count));
	show_passed_over(v->log);
	if (r->key)
		show_fields(v, "Keys:", r->key, true);
	show_fields(v, "Inputs:", r->input, true);
	show_fields(v, "Results:", NULL, true);
	show_fields(v, "Not judged:", NULL, false);
	if (r->whole)
		printf("Each record is one block of AES %scryption.\n", r->q.dir ? "de" : "en");
	else if (!v->q->fields && !(labels & (SAYS_SIDE | SAYS_STEP)))
		printf("No label says which is the input; %s\n",
		       "the other way round, the step is the opposite one.");
	for (int i = 0; i < r->count; i++) {
		const struct records *own = &v->records[i];

		if (r->count > 1)
			printf("\nField %s:\n", field_name(r->results[i]));
		if (own->starting)
			printf("%zu record%s unknown before the first input, %s\n",
			       own->starting, own->starting == 1 ? " is" : "s are",
			       "as when a simulator starts.");
		show_places(&own->broken, "A record is damaged, or lacks a field, on", "line");
		show_places(&own->unknown, "Unknown values, such as x or z, are on", "line");
		connected |= own->connected;
		if (!show_claim(&own->claim, &v->q->format) || !first ||
		    r->results[i] == r->round_trip)
			continue;
		first = false;
		if (!r->whole)
			show_cause(&v->cause, &own->claim, &v->q->format);
		else if (v->cause.certain)
			show_slips(&v->cause, 0);
	}
	if (!v->wrong && has_only_references(&v->reading, v->log))
		puts("Note: only a reference is judged; this text shows no result of a design.");
	if (!v->wrong && !connected)
		puts("Note: these inputs prove nothing, since MixColumns leaves them as they are.");
}

static void show_cause_in_trace(const struct verdict *v, const struct blocks *b)
{
	if (v->cause.certain) {
		show_slips(&v->cause, b->explained);
	} else if (b->last.wrong[AES_MIX] && b->mixed.len) {
		printf("%s, in all rounds together:\n", aes_step_name(AES_MIX, b->mixed.dir));
		judge(&b->mixed, &v->q->format);
	}
}

void show_trace(const struct verdict *v, const struct blocks *b)
{
	size_t rounds = b->rounds[0] + b->rounds[1];
	const struct walk *w = &b->last;
	const struct departure *d = &w->first;
	u8 claimed[STATE_SIZE];

	printf("A trace of %s: %zu round%s", b->rounds[0] && b->rounds[1] ?
	       "encryption and decryption" : w->block.inverse ? "decryption" : "encryption",
	       rounds, plural(rounds));
	show_passed_over(v->log);
	show_fields(v, "Judged:", NULL, true);
	if (d->value && read_state(claimed, w, d->value)) {
		printf("The first wrong %s %s, in round %d, on line %u.\n",
		       d->expected.step > AES_ADD_KEY ? "value is" :
		       d->skips ? "value is the state after" : "step is",
		       aes_step_name(d->expected.step, w->block.inverse), d->expected.round,
		       d->value->line);
		show_state(d->input, d->expected.bytes, claimed, &v->q->format);
	} else if (d->value) {
		printf("A state is damaged, or has unknown values, on line %u.\n", d->value->line);
	}
	for (enum aes_step step = AES_SUB; step <= AES_ADD_KEY; step++) {
		size_t judged = b->right[step] + w->wrong[step];

		printf("%s is ", aes_step_name(step, d->value ? w->block.inverse : !b->rounds[0]));
		printf(!judged ? "not judged.\n" : w->wrong[step] ? "wrong in %zu of %zu.\n" :
		       "right in %zu of %zu.\n", w->wrong[step] ?: judged, judged);
	}
	if (!w->keyed || (w->start && !w->confirmed))
		puts("With no key, rounds count from the first in this text.\n"
		     "The key schedule, and any other rounds, are not covered.");
	else if (!d->value && (w->start || b->partial))
		printf("Only rounds %d to %d of %d are covered, as far as they are printed.\n",
		       w->truth.values[w->start + 1].round, w->truth.values[w->at].round,
		       aes_rounds(w->block.key_len));
	else if (!d->value)
		printf("Right: every value is that of AES-%zu.\n", 8 * w->block.key_len);
	show_cause_in_trace(v, b);
}
