// SPDX-License-Identifier: GPL-2.0
/* The report on a log of records: how it was read, what is wrong in it, and any cause */

#include "records.h"

#define LISTED_FIELDS	24

static const char *first_value(const struct field *f)
{
	static char hex[2 * MAX_VALUE + 1];
	const struct value *v = *f->values;
	const u8 *bytes = first_byte(v);

	if (v->unknown || !v->len)
		return v->len ? "unknown" : "empty";
	if (v->damaged && !v->wide)
		return quote((const char *)bytes, v->len, MAX_VALUE);
	for (int i = 0; i < v->len; i++)
		sprintf(hex + 2 * i, "%02x", bytes[i]);
	return v->damaged ? "damaged" : hex;
}

/* List the fields, except for short counters and numbers that occur once in a message. */
void list_fields(struct log *log)
{
	for (int number = 1; number <= LISTED_FIELDS; number++) {
		const struct field *f = field_number(log, number);

		if (!f || (!f->wide && (counts_up(f) || (f->count == 1 && f->values[0]->in_prose))))
			continue;
		fprintf(stderr, "mixcol: found field %s, %zu time%s, ", field_name(f), f->count,
			plural(f->count));
		fprintf(stderr, "first on line %u: %s\n", f->values[0]->line, first_value(f));
	}
}

static size_t lines_passed_over(const struct verdict *v)
{
	const struct log *log = v->log;
	size_t lines = log->lines;
	u32 next = 0;

	for (const struct value *x = log->values; x < log->values + log->count; x++) {
		if (x->line >= next && has_role(&v->roles, x->field)) {
			next = x->line + (x->in_grid ? x->len / 4 : 1);
			lines -= min_t(size_t, lines, next - x->line);
		}
	}
	return lines;
}

static void show_roles(const struct verdict *v)
{
	const struct roles *r = &v->roles;
	size_t lines = lines_passed_over(v), others = 0;

	printf("%zu record%s, and %zu line%s passed over.\n", r->input->count,
	       plural(r->input->count), lines, plural(lines));
	if (r->key)
		printf("Keys: field %s.\n", field_name(r->key));
	printf("Inputs: field %s.\n", field_name(r->input));
	for (int i = 0; i < r->count; i++)
		printf("%s field %s", i ? "," : "Results:", field_name(r->results[i]));
	for_each_field(f, v->log)
		if (f->wide && !has_role(r, f))
			printf("%s field %s", others++ ? "," : ".\nNot judged:", field_name(f));
	puts(".");
	if (r->whole)
		printf("Each record is one block of AES %scryption.\n", v->q->dir ? "de" : "en");
	else if (!r->named && !are_in_and_out(r->input, r->results[0]))
		printf("The first field is taken as the input of %s.\n",
		       aes_step_name(AES_MIX, v->q->dir));
}

void show_records(const struct verdict *v)
{
	bool proves_nothing = true;

	show_roles(v);
	for (const struct records *r = v->records; r < v->records + v->roles.count; r++) {
		if (v->roles.count > 1)
			printf("\nField %s:\n", field_name(r->field));
		if (r->starting)
			printf("%zu record%s unknown before the first input, %s\n", r->starting,
			       r->starting == 1 ? " is" : "s are", "as when a simulator starts.");
		show_places(&r->broken, "A record is damaged, or lacks a field, on", "line");
		show_places(&r->unknown, "Unknown values, such as x or z, are on", "line");
		show_claim(&r->claim, &v->q->format);
		if (r == v->diagnosed && !v->roles.whole) {
			show_cause(&v->cause, &r->claim, &v->q->format);
		} else if (r == v->diagnosed && v->cause.certain) {
			puts("For the first wrong block:");
			show_slips(&v->cause, 0);
		}
		proves_nothing &= is_flawless(r) &&
				  !memcmp(r->claim.input, r->claim.right, r->claim.len);
	}
	if (proves_nothing)
		puts("Note: these inputs prove nothing, since MixColumns leaves them as they are.");
}
