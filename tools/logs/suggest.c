// SPDX-License-Identifier: GPL-2.0
/*
 * The command to paste after status 2
 *
 * A pasted command must neither pass a wrong log nor blame a right one.  So it names the fields
 * only where the text leaves one sensible choice, and otherwise leaves them to be filled in.
 */

#include "records.h"

/* Choose the fields that are labelled in and out, if there is exactly one such pair. */
static bool choose_in_and_out(struct roles *r, struct log *log)
{
	int pairs = 0;

	for_each_field(in, log) {
		for_each_field(out, log) {
			if (!in->wide || !are_in_and_out(in, out))
				continue;
			r->input = in;
			r->results[0] = out;
			pairs++;
		}
	}
	return pairs == 1;
}

/* Choose a void field after the input, if the only other field of the records is an attempt. */
static bool choose_void(struct roles *r, const struct verdict *v)
{
	const struct field *in = v->roles.input, *found = NULL;
	int others = 0;

	for_each_field(f, v->log) {
		if (f->count < in->count || *f->values <= *in->values || counts_up(f))
			continue;
		if (!found && f->count > 1 && f->count == in->count && is_void(f))
			found = f;
		else
			others++;
	}
	r->input = in;
	r->results[0] = found;
	return found && others == 1 && v->roles.count == 1 + !!found->wide &&
	       v->records[found == v->roles.results[0]].is_attempt;
}

/* Choose the last two fields that are not counters. */
static bool choose_last_two(struct roles *r, const struct roles *tried)
{
	r->input = NULL;
	r->results[0] = tried->input;
	for (int i = 0; i < tried->count; i++) {
		if (counts_up(tried->results[i]))
			continue;
		r->input = r->results[0];
		r->results[0] = tried->results[i];
	}
	return r->input;
}

/*
 * Tell whether a field that the command would leave out could be the design's result.  Beside
 * a right "out", only another value of its size could be.
 */
static bool could_be_result(struct log *log, const struct roles *r, const struct field *f,
			    bool is_labelled)
{
	const struct field *in = r->input;
	bool precedes = *f->values < *in->values;

	if (has_role(r, f) || counts_up(f))
		return false;
	if (!f->wide && precedes)
		return is_null_beside(f, in);
	if (!f->wide)
		return (!is_labelled || (f->count < in->count && is_void(f))) &&
		       (f->count > 1 || !f->values[0]->in_prose);
	if (f->count == 1 && in->count > 1)
		return f->size >= STATE_SIZE || !is_outside_records(log, f);
	if (is_labelled)
		return !precedes && f->size >= in->size && !repeats_input(f, in);
	return !precedes || (f->size == in->size && f->count == in->count);
}

/* Tell whether no other field has wide values, which could be a key or the states of a trace. */
static bool are_alone(struct log *log, const struct roles *r)
{
	for_each_field(f, log)
		if (f->wide && !has_role(r, f) && !counts_up(f))
			return false;
	return true;
}

/* Find roles under which the arithmetic, or else the labels, would settle the status. */
static bool guess_roles(struct verdict *v)
{
	struct roles guess = { v->roles.key, .count = 1 };
	bool is_labelled = choose_in_and_out(&guess, v->log);
	bool has_failed = !is_labelled && v->roles.count && choose_void(&guess, v);
	const struct records *r = v->records;

	if ((!is_labelled && !has_failed && !choose_last_two(&guess, &v->roles)) ||
	    guess.key == guess.input || guess.key == guess.results[0])
		return false;
	compare_results(v, &guess);
	if (is_flawless(r) ? !r->is_attempt : cannot_blame(v, r))
		return false;
	if (has_failed || (is_labelled && is_void(r->field)))
		return true;
	if (!r->is_attempt)
		return is_labelled && are_alone(v->log, &guess) && !v->roles.whole &&
		       r->field->size;
	for_each_field(f, v->log)
		if (could_be_result(v->log, &guess, f, is_labelled))
			return false;
	return true;
}

/* Of just three fields, try the second and the third as the key. */
static bool guess_key(struct verdict *v)
{
	struct roles plain;

	if (v->q->key_len || !assign_roles(&plain, v->log, false) || plain.count != 2 ||
	    plain.input->size != STATE_SIZE)
		return false;
	for (int i = 0; i < 2; i++) {
		struct roles guess = { plain.results[i], plain.input, { plain.results[!i] }, 1 };

		if (guess.key->size >= STATE_SIZE &&
		    (compare_results(v, &guess) || is_explained(v, v->records)))
			return is_flawless(v->records) ? !cannot_pass(v) :
							 !cannot_blame(v, v->records);
	}
	return false;
}

void suggest_fields(struct verdict *v)
{
	const struct roles *r = &v->roles;
	char key[16] = "";

	if (!guess_roles(v) && !guess_key(v)) {
		warn("to judge one result, put in the numbers of its fields: %s --fields %s",
		     v->q->command, v->q->key_len ? "IN,OUT" : "[KEY,]IN,OUT");
		return;
	}
	fputs("mixcol: if ", stderr);
	if (r->key) {
		sprintf(key, "%d,", r->key->number);
		fprintf(stderr, "field %s is the key, ", field_name(r->key));
	}
	fprintf(stderr, "field %s should be ", field_name(r->results[0]));
	fprintf(stderr, "%s of field %s, and no other is a result, run: %s --fields %s%d,%d\n",
		operation_name(v), field_name(r->input), v->q->command, key, r->input->number,
		r->results[0]->number);
}
