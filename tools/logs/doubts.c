// SPDX-License-Identifier: GPL-2.0
/* Reasons to give a log of records status 2 in place of 0 or 1 */

#include "records.h"

#define TRIAL_RECORDS	16	/* enough to rule out a convention quickly */
#define GRID_LINES	6	/* lines of a grid, with its label and a blank line */

bool doubt(struct verdict *v, bool needs_roles, const char *fmt, ...)
{
	va_list args;

	if (*v->doubt)
		return true;
	va_start(args, fmt);
	vsnprintf(v->doubt, sizeof(v->doubt), fmt, args);
	va_end(args);
	v->needs_roles = needs_roles;
	return true;
}

/* Tell whether the field changes just once, as a pipeline fills or as it drains. */
static bool is_valid_signal(const struct verdict *v, const struct field *f)
{
	size_t edges[] = { v->q->latency, f->count - v->q->latency };

	for (int i = 0; i < 2 && v->q->latency && v->q->latency < f->count; i++)
		if (count_kinds(f, 0, edges[i]) == 1 && count_kinds(f, edges[i], f->count) == 1 &&
		    count_kinds(f, 0, f->count) == 2)
			return true;
	return false;
}

/* Tell whether the field has a value between the first and the last of the records. */
static bool is_among_records(const struct verdict *v, const struct field *f)
{
	const struct field *in = v->roles.input, *out = v->roles.results[v->roles.count - 1];

	for (size_t i = 0; i < f->count; i++)
		if (f->values[i] > *in->values && f->values[i] < out->values[out->count - 1])
			return true;
	return false;
}

/* Tell whether a short field has two values.  With two records, a rise may be just a counter. */
static bool is_flag(const struct verdict *v, const struct field *f)
{
	const struct value one = { .bytes[MAX_VALUE - 1] = 1 }, *last = f->values[f->count - 1];

	if (f->wide || count_kinds(f, 0, f->count) != 2 || is_valid_signal(v, f))
		return false;
	if (v->roles.input->count == 2 && could_follow(last, *f->values) &&
	    (!*f->label || compare_values(last, &one)))
		return false;
	return is_among_records(v, f);
}

/* A design may ignore its direction, or show a result only while a handshake is set. */
static bool has_two_kinds(struct verdict *v, const char *advice)
{
	for_each_field(f, v->log)
		if (has_role(&v->roles, f) ? f->ntitles == 2 : is_flag(v, f))
			return doubt(v, false,
				     "field %s %s, so it may give a direction or a handshake\n"
				     "mixcol: check each kind of record apart, as with grep or awk%s",
				     field_name(f), f->wide ? "has two titles" : "takes two values",
				     advice);
	return false;
}

/* With a latency, the results may go on after the last input. */
static bool has_unlike_count(struct verdict *v, const struct records *r)
{
	size_t inputs = v->roles.input->count, count = r->field->count;

	if (count == inputs || count == inputs + v->q->latency)
		return false;
	return doubt(v, true,
		     "field %s has %zu value%s for %zu input%s, and line %zu lacks its partner",
		     field_name(r->field), count, plural(count), inputs, plural(inputs),
		     r->broken.count ? *r->broken.first : r->field->values[count - 1]->line);
}

static bool has_descending_ports(struct verdict *v)
{
	for_each_field(f, v->log)
		if (has_role(&v->roles, f) && f->values[0]->descends)
			return doubt(v, true, "the ports of field %s count down, %s", field_name(f),
				     "so their order in the text may not be that of the bytes");
	return false;
}

/* Tell whether a short value is in a record, though no input or result precedes it on its line. */
static bool is_in_record(const struct verdict *v, const struct value *x)
{
	const struct field *f = x->field, *in = v->roles.input;
	const struct value *next = x + (x + 1 < v->log->values + v->log->count);

	if (*f->values < *in->values)
		return is_null_beside(f, in);
	if (next->line == x->line && next->field != in && has_role(&v->roles, next->field))
		return true;
	if (in->count > 1 && 2 * f->count > in->count)
		return true;
	return (in->count == 1 || is_void(f)) && !x->in_prose &&
	       (is_among_records(v, f) || has_role(&v->roles, x[-1].field));
}

/* The design's result may be 0, None or empty, beside a right reference. */
static bool has_short_result(struct verdict *v)
{
	const struct log *log = v->log;
	bool seen[MAX_FIELDS] = {};
	u32 record_line = 0;

	for (const struct value *x = log->values; x < log->values + log->count; x++) {
		const struct field *f = x->field;

		if (has_role(&v->roles, f))
			record_line = x->line;
		if (f->wide || seen[f - log->fields] ||
		    (x->line != record_line && !is_in_record(v, x)))
			continue;
		seen[f - log->fields] = true;
		if (!counts_up(f) && !is_valid_signal(v, f))
			return doubt(v, true, "field %s, on line %u, could be a result that failed",
				     field_name(f), x->line);
	}
	return false;
}

/* Two single values in a row may be one more record, and zeros at the end one more result. */
static bool has_stray_record(struct verdict *v)
{
	const struct value *last = NULL;

	for_each_field(f, v->log) {
		const struct value *x = *f->values;

		if (has_role(&v->roles, f) || !f->wide || f->count > 1 ||
		    (f->size != v->roles.input->size && !x->unknown && !x->damaged))
			continue;
		if ((last && x->line <= last->line + (last->in_grid ? GRID_LINES : 1)) ||
		    (is_void(f) && x > *v->roles.input->values))
			return doubt(v, true, "field %s, on line %u, could end another record",
				     field_name(f), x->line);
		last = x;
	}
	return false;
}

/*
 * Doubt a line such as "zeros: A", which has lost a value, so that its title was read as a label.
 * If the titles vary, any label that occurs once may be such a title.
 */
static bool has_half_record(struct verdict *v)
{
	const struct field *in = v->roles.input;

	for_each_field(f, v->log)
		if (f->wide && !has_role(&v->roles, f) && f->size == in->size &&
		    (has_title(in, f->id) || (in->ntitles > 2 && f->count == 1)))
			return doubt(v, false, "line %u may have only a part of a record",
				     f->values[0]->line);
	return false;
}

/* A row with a cell too many has its values in other fields than the named ones. */
static bool has_odd_row(struct verdict *v)
{
	const struct log *log = v->log;
	u32 named_line = 0;

	if (!v->roles.input->in_table)
		return false;
	for (const struct value *x = log->values; x < log->values + log->count; x++) {
		if (x->field->in_table)
			named_line = x->line;
		else if (x->wide && x->line != named_line &&
			 (x->field->is_bare || !*x->field->label))
			return doubt(v, false, "line %u does not have the cells of its table",
				     x->line);
	}
	return false;
}

/* Several records on one line may have been read as one, with many fields. */
static bool has_lookalike_fields(struct verdict *v)
{
	const struct field *in = v->roles.input, *out = v->roles.results[0];
	int unlabelled = 0;

	for_each_field(f, v->log) {
		if (!f->wide || f->alternates || has_role(&v->roles, f) ||
		    (strcmp(f->label, in->label) && strcmp(f->label, out->label)))
			continue;
		if (*f->label || (in->count == 1 && unlabelled++))
			return doubt(v, false, "field %s may be of a further record; %s",
				     field_name(f), "give each record a line of its own");
	}
	return false;
}

/* Look for a reason why a log whose results are all right should not get status 0. */
bool cannot_pass(struct verdict *v)
{
	if (has_half_record(v))
		return true;
	if (v->roles.named)
		return has_odd_row(v) || has_lookalike_fields(v);
	return has_two_kinds(v, "; if it is neither, name the fields with --fields") ||
	       has_short_result(v) || has_descending_ports(v) || has_stray_record(v);
}

static bool is_right_under(const struct verdict *v, const struct field *f, struct convention c,
			   size_t most)
{
	struct records trial = compare_records(v, f, c, most);
	bool right = is_flawless(&trial) && trial.is_attempt;

	records_free(&trial);
	return right;
}

/*
 * An output that sticks passes for a latency if only one record is left to compare.  So does a
 * key that is not reloaded, if the inputs repeat.  Unlike a pipeline, both begin right.
 */
static bool may_be_stuck(const struct verdict *v, const struct records *r, size_t latency)
{
	const struct claim *c = &r->claim;

	if (v->roles.whole)
		return c->len && !memcmp(c->right, c->claimed, STATE_SIZE);
	return r->is_attempt && latency + 1 >= r->field->count;
}

/* Try each byte order and latency, and the other direction unless --fields was given. */
bool fits_other_convention(struct verdict *v, const struct records *r)
{
	for (int n = 0; n < (MAX_LAG + 1) * 4 * ORDERS; n++) {
		struct convention c = { v->q->dir ^ n / ORDERS % 2, n % ORDERS, n / (4 * ORDERS),
					n / ORDERS / 2 % 2 };
		char latency[32] = "";

		if ((v->roles.named && c.dir != v->q->dir) ||
		    (c.flat_key && !(v->roles.whole && c.order & BY_ROW)))
			continue;
		if (c.latency && may_be_stuck(v, r, c.latency))
			continue;
		if (!is_right_under(v, r->field, c, TRIAL_RECORDS) ||
		    !is_right_under(v, r->field, c, SIZE_MAX))
			continue;
		if (c.latency)
			sprintf(latency, " --latency %zu", c.latency);
		/* A result that is printed before its input looks like the other direction. */
		return doubt(v, c.dir != v->q->dir, OTHER_CONVENTION "%s%s%s'\n"
			     "mixcol: if field %s is not meant to be made so, that is the fault",
			     c.dir ? " --inverse" : "", order_options(c.order), latency,
			     field_name(r->field));
	}
	return false;
}

/* Doubt the base if no digit is a to f, since varied hex values would have some. */
static bool may_be_in_another_base(struct verdict *v, const struct records *r)
{
	const struct format *format = &v->q->format;
	const struct claim *c = &r->claim;
	bool unpadded = false;

	if (format->hex || format->decimal || format->binary || !c->len)
		return false;
	for (size_t i = 0; i < 2 * c->len; i++) {
		u8 byte = (i % 2 ? c->claimed : c->input)[i / 2];

		if (byte >= 0xa0 || byte % 16 > 9)
			return false;
	}
	for (size_t i = 0; i < r->field->count; i++)
		unpadded |= r->field->values[i]->unpadded;
	return (unpadded || (!r->is_attempt && !is_constant(r->field))) &&
	       doubt(v, false, "no value has a hex letter; give --decimal, --binary or --hex");
}

static int compare_columns(const void *a, const void *b)
{
	return memcmp(a, b, 4);
}

static bool is_unexcused(const struct records *r, size_t at)
{
	const struct claim *c = &r->claim;

	return c->known[at] == KNOWN && !r->excused[at / c->size] &&
	       compare_columns(c->claimed + at, c->right + at);
}

/* Tell whether each wrong column is excused by itself, or is right for another input. */
static bool is_all_excused(const struct records *r)
{
	const struct claim *c = &r->claim;
	size_t at = 0, other = 0;
	u8 *answers;

	while (at < c->len && !is_unexcused(r, at))
		at += 4;
	if (r->has_sure_gap || at == c->len)
		return c->len && !r->has_sure_gap;
	/* Usually the first wrong column is right for no input, so test it before sorting. */
	while (other < c->len && compare_columns(c->claimed + at, c->right + other))
		other += 4;
	if (other == c->len)
		return false;
	answers = memcpy(xrealloc(NULL, c->len), c->right, c->len);
	qsort(answers, c->len / 4, 4, compare_columns);
	while (at < c->len && (!is_unexcused(r, at) ||
			       bsearch(c->claimed + at, answers, c->len / 4, 4, compare_columns)))
		at += 4;
	free(answers);
	return at == c->len;
}

/* Tell whether the field only reorders the bytes of a right result beside it. */
static bool reorders_a_right_result(const struct verdict *v, const struct records *r)
{
	const struct claim *c = &r->claim;
	bool has_right = false;

	for (int i = 0; i < v->roles.count; i++)
		has_right |= is_flawless(&v->records[i]);
	for (size_t at = 0; at < c->len && has_right; at += c->size)
		if (!has_same_bytes(c->right + at, c->claimed + at, c->size))
			return false;
	return has_right && !r->has_sure_gap;
}

bool repeats_input(const struct field *f, const struct field *in)
{
	for (size_t i = 0; i < f->count; i++)
		if (i == in->count || f->values[i]->unknown ||
		    compare_values(f->values[i], in->values[i]))
			return false;
	return true;
}

/* --fields makes the result certain, but not that the inputs were read as they were meant. */
static bool lacks_inputs(struct verdict *v, const struct records *r)
{
	const struct field *in = v->roles.input, *f = r->field;

	if (!in->wide || (!r->claim.len && !r->starting))
		return doubt(v, false, "field %s has no whole input; %s", field_name(in),
			     "print each column or state on one line, in hex or as bytes");
	return !r->wrong && (f->count > in->count || (f->wide && f->size > in->size)) &&
	       has_unlike_count(v, r);
}

/* A record whose key and input are equal is right in either order, and shows an attempt. */
static bool has_key_second(struct verdict *v, const struct records *r)
{
	struct verdict other = { v->log, v->q, v->roles };
	struct convention c = stated_convention(v->q);

	other.roles.key = v->roles.input;
	other.roles.input = v->roles.key;
	return v->roles.key && is_right_under(&other, r->field, c, SIZE_MAX) &&
	       doubt(v, true, "the key and the input are exchanged, in the text or the design");
}

/* Look for a reason why a result with a flaw should not get status 1. */
bool cannot_blame(struct verdict *v, const struct records *r)
{
	const struct field *f = r->field;

	if (fits_other_convention(v, r) || may_be_in_another_base(v, r))
		return true;
	if (v->roles.named)
		return lacks_inputs(v, r);
	if (has_key_second(v, r) || has_unlike_count(v, r) || has_two_kinds(v, "") ||
	    has_descending_ports(v))
		return true;
	/*
	 * A field that only some records have may mark a test of something else, or have moved
	 * its neighbours' places.  But a right one may be a reference, shown only on a mismatch.
	 */
	for (const struct records *o = v->records; o < v->records + v->roles.count; o++)
		if ((!*f->label || o->wrong || !o->is_attempt) && has_unlike_count(v, o))
			return true;
	if (f->values[0]->in_grid != v->roles.input->values[0]->in_grid)
		return doubt(v, false, "one side is a grid and the other a line, %s",
			     "which may differ in byte order; write both in one form");
	if (repeats_input(f, v->roles.input))
		return doubt(v, true, "field %s is the input again: %s", field_name(f),
			     "a round trip or a copy, or else the step was left out");
	if (is_all_excused(r))
		return doubt(v, false, "field %s is not always right, but may be unsettled or %s\n"
			     "mixcol: keep the lines with a final result of one kind, as with grep or awk",
			     field_name(f), "belong to another input, step or direction");
	return reorders_a_right_result(v, r) &&
	       doubt(v, true, "field %s has the right bytes in another order", field_name(f));
}
