// SPDX-License-Identifier: GPL-2.0
/* Which fields of a log are the key, the input and the results: by their order, or by --fields */

#include "records.h"

/* Tell whether b is a with "out" for "in", or with "_o" for "_i". */
static bool differ_by_side(const char *a, const char *b)
{
	for (size_t i = 0; a[i] && !strncasecmp(a, b, i); i++) {
		if (!strncasecmp(a + i, "in", 2) && !strncasecmp(b + i, "out", 3) &&
		    !strcasecmp(a + i + 2, b + i + 3))
			return true;
		if (!strcasecmp(a + i, "_i") && !strcasecmp(b + i, "_o"))
			return true;
	}
	return false;
}

static const char *last_word(const char *label)
{
	const char *space = strrchr(label, ' ');

	return space ? space + 1 : label;
}

bool are_in_and_out(const struct field *in, const struct field *out)
{
	return differ_by_side(in->label, out->label) ||
	       differ_by_side(last_word(in->label), last_word(out->label));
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

/* Split a lone field into alternating inputs and results, and keys too if lines come in threes. */
void split_only_field(struct log *log)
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

bool has_role(const struct roles *r, const struct field *f)
{
	for (int i = 0; i < r->count; i++)
		if (r->results[i] == f)
			return true;
	return f == r->key || f == r->input;
}

/* Tell whether the field is a single value before or after all those that repeat, as a seed is. */
bool is_outside_records(struct log *log, const struct field *lone)
{
	u32 line = lone->values[0]->line, first = ~0, last = 0;

	for_each_field(f, log) {
		if (f->wide > 1 && f->values[0]->line < first)
			first = f->values[0]->line;
		if (f->wide > 1 && f->values[f->count - 1]->line > last)
			last = f->values[f->count - 1]->line;
	}
	return lone->count == 1 && *lone->label && !lone->is_bare && last &&
	       (line < first || line > last);
}

const struct field *field_number(struct log *log, int number)
{
	for_each_field(f, log)
		if (f->number == number)
			return f;
	return NULL;
}

static bool has_output(struct log *log, const struct field *in)
{
	for_each_field(f, log)
		if (are_in_and_out(in, f))
			return true;
	return false;
}

/* The key is the first field that is long enough, unless that is labelled as an input. */
static const struct field *first_key(struct log *log)
{
	for (int number = 1; field_number(log, number); number++) {
		const struct field *f = field_number(log, number);

		if (f->size >= STATE_SIZE && !has_output(log, f))
			return f;
	}
	return NULL;
}

/* Return false unless the fields give an input and from one to MAX_RESULTS results. */
bool assign_roles(struct roles *r, struct log *log, bool with_key)
{
	const struct field *left[1 + MAX_RESULTS], *key = with_key ? first_key(log) : NULL;
	int count = 0, input = -1;

	for (const struct value *v = log->values; v < log->values + log->count; v++) {
		const struct field *f = v->field;

		if (v != *f->values || !f->wide || f == key || is_outside_records(log, f) ||
		    (!count && counts_up(f) && !has_output(log, f)))
			continue;
		if (count == ARRAY_SIZE(left))
			return false;
		if (input < 0 && has_output(log, f))
			input = count;
		left[count++] = f;
	}
	*r = (struct roles){ key, count ? left[input < 0 ? 0 : input] : NULL };
	for (int i = 0; i < count; i++)
		if (left[i] != r->input)
			r->results[r->count++] = left[i];
	return r->count && (!with_key || (key && r->input->size == STATE_SIZE));
}

/* Zeros are left in, since a result that is never written looks the same. */
static bool shows_key(const struct field *f, const struct question *q)
{
	const u8 *bytes = bytes_of(*f->values, q->key_len);

	return bytes && !memcmp(bytes, q->key, q->key_len) && !is_void(f) &&
	       count_kinds(f, 0, f->count) == 1;
}

/* Pass over the first or the second field, if it only shows the key that --key gives. */
void drop_given_key(struct roles *r, const struct question *q)
{
	if (r->count < 2)
		return;
	if (shows_key(r->input, q))
		r->input = r->results[0];
	else if (!shows_key(r->results[0], q))
		return;
	memmove(r->results, r->results + 1, --r->count * sizeof(*r->results));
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
static const struct field *field_named(struct log *log, const char *name, size_t len)
{
	const struct field *found = NULL;
	int best = 0;

	if (len && len < 5 && strspn(name, "0123456789") == len)
		return field_number(log, atoi(name));
	for_each_field(f, log) {
		int fit = fit_of(f->label, name, len) * (f->wide ? 3 : 2);

		found = fit > best ? f : fit == best ? NULL : found;
		best = fit > best ? fit : best;
	}
	return found;
}

/* Return false, after a message, if a name fits no single field. */
bool take_named_roles(struct roles *r, struct log *log, const struct question *q)
{
	const struct field *named[3];
	const char *name = q->fields;
	int count = 0;

	for (size_t len; count < 3 && name; name = name[len] ? name + len + 1 : NULL) {
		len = strcspn(name, ",");
		named[count] = field_named(log, name, len);
		if (!named[count++])
			return !warn("--fields: %s is no field here, or is several",
				     quote(name, len, 64));
	}
	if (name || count < 2 || (count == 3 && q->key_len))
		die("--fields takes IN,OUT or, without --key, KEY,IN,OUT");
	*r = (struct roles){ count == 3 ? named[0] : NULL, named[count - 2], { named[count - 1] },
			     1, .named = true };
	if (r->input == r->results[0] || r->key == r->input || r->key == r->results[0])
		die("--fields names one field twice");
	return true;
}
