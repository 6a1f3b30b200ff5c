// SPDX-License-Identifier: GPL-2.0
/* Merging and splitting of fields, where the labels alone do not give those of the records */

#include "records.h"

static struct field *first_with_word(struct log *log, struct field *f)
{
	for_each_field(first, log)
		if (f->word && first->word == f->word)
			return first;
	return f;
}

/*
 * Tell whether the labels begin with the names of tests, as in "zeros: in" and "ones: in".  Their
 * last words then give columns of one length.  "before mix" and "after mix" come in a row.
 */
static bool has_named_tests(struct log *log)
{
	size_t counts[MAX_FIELDS] = {}, length = 0;
	bool wide[MAX_FIELDS] = {};
	int columns = 0;

	for_each_field(f, log) {
		struct field *first = first_with_word(log, f);

		if (f->wide && first->wide && f->number == first->number + 1)
			return false;
		counts[first - log->fields] += f->count;
		wide[first - log->fields] |= f->wide;
	}
	for (int i = 0; i < MAX_FIELDS; i++) {
		if (!wide[i] || counts[i] == 1)
			continue;
		if (columns++ && counts[i] != length)
			return false;
		length = counts[i];
	}
	return columns > 1;
}

/* Keep one field for each last word.  The rest of each label becomes a title of its lines. */
static void merge_named_tests(struct log *log)
{
	struct field *merged[MAX_FIELDS], *end = log->end;

	log->end = log->fields;
	for (struct field *f = log->fields; f < end; f++) {
		struct field *first = first_with_word(log, f);

		if (first == f) {
			first = log->end++;
			*first = *f;
		} else {
			free(f->values);
		}
		if (f->word)
			add_title(first, f->id);
		merged[f - log->fields] = first;
	}
	for (struct value *v = log->values; v < log->values + log->count; v++)
		v->field = merged[v->field - log->fields];
	index_fields(log);
}

/* Return the only field with several wide values, unless another may be its other side. */
static struct field *only_field(struct log *log)
{
	struct field *only = NULL;

	for_each_field(f, log) {
		if (f->wide < 2 || counts_up(f))
			continue;
		if (only)
			return NULL;
		only = f;
	}
	for_each_field(f, log)
		if (only && f != only && f->count == only->count &&
		    (are_in_and_out(f, only) ||
		     (!counts_up(f) && (f->wide || *f->values > *only->values))))
			return NULL;
	return only && !is_constant(only) ? only : NULL;
}

/* Inputs and results may alternate under one label, or none.  Three in a row begin with a key. */
static void split_only_field(struct log *log)
{
	struct field *only = only_field(log), *others = log->end;
	size_t together = 1, ways;

	if (!only || log->end + 2 > log->fields + MAX_FIELDS)
		return;
	while (together < only->count && together < 4 &&
	       only->values[together]->line == only->values[together - 1]->line + 1)
		together++;
	ways = together == 3 && only->count % 3 == 0 ? 3 : 2;
	only->alternates = true;
	for (size_t i = 1; i < ways; i++) {
		*log->end = *only;
		log->end++->values = NULL;
	}
	for (size_t i = 0; i < only->count; i++)
		if (i % ways)
			log->values[only->values[i] - log->values].field = others + i % ways - 1;
	index_fields(log);
}

void regroup_fields(struct log *log)
{
	if (has_named_tests(log))
		merge_named_tests(log);
	split_only_field(log);
}
