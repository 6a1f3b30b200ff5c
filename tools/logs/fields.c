// SPDX-License-Identifier: GPL-2.0
/* The fields of a log */

#include "line.h"

bool has_title(const struct field *f, u64 title)
{
	for (int i = 0; i < f->ntitles; i++)
		if (f->titles[i] == title)
			return true;
	return false;
}

void add_title(struct field *f, u64 title)
{
	if (f->ntitles < (int)ARRAY_SIZE(f->titles) && !has_title(f, title))
		f->titles[f->ntitles++] = title;
}

struct field *field_for(struct log_reader *r, const struct label *label)
{
	struct log *log = r->log;
	struct field *f = log->fields;

	while (f < log->end && f->id != label->id)
		f++;
	if (f == log->fields + MAX_FIELDS)
		return f - 1;
	if (f == log->end) {
		*log->end++ = (struct field){ .id = label->id, .word = label->word };
		memcpy(f->label, label->text, sizeof(f->label));
	}
	f->in_table |= r->is_row;
	f->is_bare |= !r->has_names;
	return f;
}

/* List each field's values, and number the fields in the order of their first wide values. */
void index_fields(struct log *log)
{
	int number = 0;

	for_each_field(f, log) {
		f->count = 0;
		f->wide = 0;
		f->size = 0;
	}
	for (const struct value *v = log->values; v < log->values + log->count; v++) {
		struct field *f = v->field;

		if (!(f->count & (f->count - 1)))
			f->values = xrealloc(f->values, (2 * f->count + 1) * sizeof(*f->values));
		f->values[f->count++] = v;
		if (v->wide && !f->wide++)
			f->number = ++number;
		if (!v->damaged && v->len > f->size)
			f->size = v->len;
		f->has_columns |= v->wide && !v->damaged && v->len % STATE_SIZE &&
				  (v->len == 4 || !v->single);
	}
	for_each_field(f, log)
		if (!f->wide)
			f->number = ++number;
}

static bool is_decimal(const struct value *v)
{
	for (int i = MAX_VALUE - v->len; i < MAX_VALUE; i++)
		if (v->bytes[i] >= 0xa0 || v->bytes[i] % 16 > 9)
			return false;
	return true;
}

/* A time is decimal, perhaps with a unit.  A count or an address changes only at its low end. */
bool could_follow(const struct value *v, const struct value *last)
{
	if (v->unknown || compare_values(v, last) < 0)
		return false;
	if (v->damaged)
		return !v->wide && v->len && isdigit(*first_byte(v));
	return v->len <= 8 && (is_decimal(v) || !memcmp(v->bytes, last->bytes, MAX_VALUE - 2));
}

bool counts_up(const struct field *f)
{
	size_t changes = 0;

	for (size_t i = 1; i < f->count; i++) {
		if (!could_follow(f->values[i], f->values[i - 1]))
			return false;
		changes += !!compare_values(f->values[i], f->values[i - 1]);
	}
	return changes && 2 * changes + 1 >= f->count;
}

/* Count the distinct values from index "from" up to "end", but stop at 3. */
int count_kinds(const struct field *f, size_t from, size_t end)
{
	const struct value *kinds[3];
	int count = 0;

	for (size_t i = from; i < end && count < 3; i++) {
		int known = 0;

		while (known < count && compare_values(kinds[known], f->values[i]))
			known++;
		if (known == count)
			kinds[count++] = f->values[i];
	}
	return count;
}

/* One value alone is constant if its bytes are all the same. */
bool is_constant(const struct field *f)
{
	const struct value *v = *f->values;
	const u8 *bytes = first_byte(v);

	if (f->count > 1)
		return count_kinds(f, 0, f->count) == 1;
	return !v->wide || !memcmp(bytes, bytes + 1, v->len - 1);
}

/* Tell whether a field never holds more than zero, x, a negative number or nothing. */
bool is_void(const struct field *f)
{
	const struct value zero = {};

	for (size_t i = 0; i < f->count; i++) {
		const struct value *x = f->values[i];

		if (compare_values(x, &zero) && !(x->damaged && *first_byte(x) == '-'))
			return false;
	}
	return true;
}

/* Tell whether f has a value for each input, and begins with an empty cell, null or None. */
bool is_null_beside(const struct field *f, const struct field *in)
{
	const struct value *v = *f->values;
	const u8 *word = first_byte(v);

	if (f->count < in->count)
		return false;
	if (!v->len)
		return f->in_table;
	return v->len == 4 && (!memcmp(word, "null", 4) || !memcmp(word, "None", 4));
}

const char *field_name(const struct field *f)
{
	static char name[1100];

	sprintf(name, *f->label ? "%d %s" : "%d", f->number, quote_name(f->label));
	return name;
}

void log_free(struct log *log)
{
	for_each_field(f, log)
		free(f->values);
	free(log->values);
}
