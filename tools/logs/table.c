// SPDX-License-Identifier: GPL-2.0
/* This file joins the items of a log's lines into values, and keeps the table of their fields. */

#include "line.h"

#define MAX_SURPLUS	2	/* A time and a counter may look like the bytes after them. */

static const struct label no_label;

/* As a part of a longer value, a number is 1, 2, 4 or 8 bytes.  Any other stands alone. */
static size_t part_size(const struct log_line *l, const struct item *item)
{
	const struct token *t = item->token;

	if (!t || t->kind != NUMBER || t->len > 8 || t->style == STRING)
		return 0;
	return t->widened && l->has_chars ? 1 : t->len <= 2 ? t->len : t->len <= 4 ? 4 : 8;
}

static bool is_letter(const struct label *l)
{
	return l->word && !l->sense && !l->text[l->last + 1];
}

/* Ports are labels that differ only in a number, or are single letters. */
static bool are_ports(const struct label *a, const struct label *b)
{
	return a->word == b->word || (is_letter(a) && is_letter(b));
}

static bool joins(const struct log_line *l, const struct item *first, const struct item *next)
{
	const struct token *t = next->token, *second = first[1].token;
	size_t size = part_size(l, first);

	if (!size || part_size(l, next) != size)
		return false;
	if (next->label.word)
		return are_ports(&first->label, &next->label);
	if (t != next[-1].token + 1 || t->commas > 1 || t->gap & LABEL_COLON ||
	    (t->style != t[-1].style && width(t) > 1 && width(t - 1) > 1))
		return false;
	/* The first may be set apart, as in "1) db 13".  Gaps may change between columns. */
	if (t == second)
		return !is_number(t + 1) || size >= 4 || t[1].gap == t->gap;
	return t->gap == second->gap || (next - first) * size % 4 == 0;
}

/* Return the label's first field that has no value on the line yet, or NULL if there is no room. */
static struct field *field_for(struct log *log, const struct label *label,
			       size_t place, const struct log_line *l)
{
	u64 id = label->word + ((u64)label->sense << 32) + place;
	struct field *f = log->fields;

	while (f < log->end && (f->id != id || f->line == l->x.number))
		f++;
	if (f == log->fields + MAX_FIELDS)
		return NULL;
	if (f == log->end) {
		*log->end++ = (struct field){ id, .sense = label->sense };
		memcpy(f->label, label->text, sizeof(f->label));
	}
	f->line = l->x.number;
	f->direction |= l->direction ?: NO_DIRECTION;
	f->in_rows |= l->is_row || !l->has_words;
	return f;
}

static struct value *new_value(struct log *log, const struct log_line *l)
{
	if (log->count == log->room) {
		log->room = 2 * log->room + 64;
		log->values = xrealloc(log->values, log->room * sizeof(*log->values));
	}
	log->values[log->count] = (struct value){ .line = l->x.number };
	return &log->values[log->count++];
}

static void append_byte(struct value *v, u8 byte)
{
	memmove(v->bytes, v->bytes + 1, MAX_VALUE - 1);
	v->bytes[MAX_VALUE - 1] = byte;
	v->len++;
}

/* A run is the items that stand together as the parts of one value, or of several. */
struct run {
	const struct item *parts;
	const struct label *label;
	size_t count, size;
};

/* A word keeps its characters, so that it can be seen to vary. */
static void take_byte(struct value *v, const struct lexer *x, const struct run *r, size_t at)
{
	const struct token *t = r->parts[at / r->size].token;
	size_t i = at % r->size + t->len - r->size;	/* This wraps for a zero that was lost. */

	append_byte(v, t->kind != NUMBER ? t->at[at] : i < t->len ? x->bytes[t->first + i] : 0);
	v->unknown |= t->unknown;
	v->unpadded |= r->count > 1 && width(t) == 1;
	v->damaged |= i < t->len && x->known[t->first + i] == LEFT_OUT;
}

/* A label that names a side or a key takes all the bytes, but "out1=" and "out2=" are two. */
static bool takes_all(const struct run *r)
{
	return r->label->sense & (SAYS_SIDE | SAYS_KEY) &&
	       !(r->size == 4 && r->count % 4 && r->count > 1 && r->parts[1].label.word);
}

/* Other bytes are states, or columns. */
static size_t value_size(const struct run *r, size_t len)
{
	if (len < 4 && r->count > 1 && !(r->parts[1].token->gap & ~(COMMAS | BAR)))
		return r->size;
	if (r->label->sense & SAYS_KEY ? len <= MAX_VALUE : len == 24 && r->count == 1)
		return len;
	if (len % 4 || len % STATE_SIZE == 0 || takes_all(r) ||
	    (r->count == 1 && (len != 8 || r->label->word)))
		return min_t(size_t, len, STATE_SIZE);
	return r->count > 1 && r->size == 8 ? 8 : 4;
}

static bool names_descend(const struct run *r)
{
	const struct label *a = &r->parts[0].label, *b = &r->parts[r->count > 1].label;

	return b->word && strcasecmp(a->text + a->last, b->text + b->last) > 0;
}

/* Cut the run into values.  Those without a label get no field yet. */
static bool add_run(struct log *log, const struct log_line *l, struct run r)
{
	const struct token *t = r.parts->token;
	bool is_word = !t || t->kind != NUMBER;
	size_t len, each, at = 0;

	if (r.count == 1)
		r.size = !is_word ? t->len : t ? min_t(size_t, width(t), STATE_SIZE) : 0;
	len = r.count * r.size;
	each = is_word ? len : value_size(&r, len);
	do {
		struct value *v = new_value(log, l);

		while (at < len && v->len < each)
			take_byte(v, &l->x, &r, at++);
		v->single = r.count == 1 && len == each && !is_word && t->style != STRING;
		v->wide = r.count > 1 ? v->len >= 4 : t && is_wide(t);
		v->damaged |= is_word || (len > 4 && len % 4 && !v->single);
		v->descends = names_descend(&r);
		v->in_grid = r.size == 1 && v->len == 4 && l->x.format.rows;
		/* Words before several values, as in "test 1: A B", label none of them. */
		if (!r.label->word ||
		    (len > each && !takes_all(&r) && !r.parts[r.count > 1].label.word))
			continue;
		v->field = takes_all(&r) && at > each ? v[-1].field : field_for(log, r.label, 0, l);
		if (!v->field)
			return false;
	} while (at < len);
	return true;
}

/* Return how many bytes at the start of a run are a time or a counter. */
static size_t surplus_of(const struct log_line *l, const struct item *run, size_t count)
{
	if (count < 4 || count % 4 > MAX_SURPLUS || part_size(l, run) != 1 ||
	    !is_made_of(run->token, DIGITS) ||
	    (run->label.sense & (SAYS_SIDE | SAYS_KEY) && run->token->gap & COLON))
		return 0;
	return count % 4;
}

/*
 * Wide values without labels take the headings that name data, or a lone one takes the label
 * above.  Any others count from the right, since a time on the left may come and go.
 */
static bool file_bare_values(struct log *log, const struct log_line *l, struct value *first)
{
	struct label above = l->above;
	size_t wide = 0, bare = 0, side = 0;
	bool has_labels = false;

	above.sense &= ~SAYS_OTHER;
	for (struct value *v = first; v < log->values + log->count; v++) {
		wide += v->wide;
		bare += !v->field;
		has_labels |= v->wide && v->field;
	}
	for (struct value *v = first; v < log->values + log->count; v++) {
		bool is_alone = wide == 1 && v->wide && !l->has_words;
		const struct label *label = is_alone ? &above : &no_label;

		if (v->wide && wide > 1 && wide == l->nsides && !has_labels)
			label = &l->sides[side++];
		if (is_alone && v->len == 4)
			v->in_grid = l->x.format.rows || (above.word && !v->single);
		bare -= !v->field;
		v->field = v->field ?: field_for(log, label, label->word ? 0 : bare, l);
		if (!v->field)
			return false;
	}
	return true;
}

bool store_line(struct log *log, const struct log_line *l)
{
	const struct item *items = l->items;
	size_t first = log->count;

	for (size_t i = 0, n; i < l->count; i += n) {
		const struct label *label = &items[i].label;
		size_t surplus, size = part_size(l, items + i);
		struct run run;

		for (n = 1; i + n < l->count && joins(l, items + i, items + i + n);)
			n++;
		if (n == l->count && !l->has_words && !label->word && l->above.sense & SAYS_KEY)
			label = &l->above;
		surplus = surplus_of(l, items + i, n);
		run = (struct run){ items + i + surplus, label, n - surplus, size };
		if (!add_run(log, l, run))
			return false;
	}
	return !l->count || file_bare_values(log, l, log->values + first);
}

/* The rows of a grid make one value, in the place of the first. */
static void join_rows(struct log *log)
{
	struct value *grids[MAX_FIELDS] = {};
	size_t count = log->count;

	log->count = 0;
	for (const struct value *v = log->values; v < log->values + count; v++) {
		struct value **last = &grids[v->field - log->fields], *grid = *last;

		if (!v->in_grid || !grid || grid->len % 4 || grid->len >= STATE_SIZE ||
		    v->line > grid->line + grid->len / 2) {
			*last = &log->values[log->count++];
			**last = *v;
			continue;
		}
		for (int i = MAX_VALUE - 4; i < MAX_VALUE; i++)
			append_byte(grid, v->bytes[i]);
		grid->unknown |= v->unknown;
		grid->damaged |= v->damaged;
		grid->in_grid = true;
		grid->single = false;
	}
}

/*
 * The values of a log's only wide field take turns: three if so many stand together, or else
 * two.  But inputs may be alone because their results are only "0" or "null".
 */
static void split_in_turns(struct log *log)
{
	struct field *only = NULL;
	size_t count = 0, together = 0;
	unsigned int others = 0;
	u32 last = 0;

	for (struct value *v = log->values; v < log->values + log->count; v++) {
		if (v->wide && !(v->field->sense & SAYS_OTHER) && only && v->field != only)
			return;
		only = v->wide && !(v->field->sense & SAYS_OTHER) ? v->field : only;
		if (v->field == only && together == count)
			together += !count || v->line == last + 1;
		count += v->field == only;
		others |= v->field == only ? 0 : v->field->sense;
		last = v->line;
	}
	if (count < 2 || log->end + 3 > log->fields + MAX_FIELDS ||
	    (only->sense & SAYS_IN && others & SAYS_RESULT))
		return;
	together = together == 3 && count % 3 == 0 ? 3 : 2;
	for (size_t i = 0; i < together; i++)
		*(i ? log->end++ : only) =
			(struct field){ .direction = only->direction, .in_turns = true };
	count = 0;
	for (struct value *v = log->values; v < log->values + log->count; v++)
		if (v->field == only && count++ % together)
			v->field = log->end - (count - 1) % together;
}

/* A time is decimal, and a count or an address changes only at its low end. */
static bool could_follow(const struct value *v, const struct value *last)
{
	bool decimal = true;

	for (int i = MAX_VALUE - v->len; i < MAX_VALUE; i++)
		decimal &= v->bytes[i] < 0xa0 && v->bytes[i] % 16 < 10;
	return !v->damaged && v->len <= 8 && memcmp(v->bytes, last->bytes, MAX_VALUE) >= 0 &&
	       (decimal || !memcmp(v->bytes, last->bytes, MAX_VALUE - 2));
}

/* Fields are numbered in the order in which their first wide values come. */
static void add_to_field(struct log *log, struct field *f, const struct value *v)
{
	if (!(f->count & (f->count - 1)))
		f->values = xrealloc(f->values, (2 * f->count + 1) * sizeof(*f->values));
	f->values[f->count++] = v;
	f->line = v->line;
	if (v->wide && !f->wide++)
		f->number = ++log->numbered;
	f->size = v->damaged || v->len < f->size ? f->size : v->len;
	f->has_columns |= v->wide && !v->damaged && v->len < STATE_SIZE &&
			  (v->len == 4 || !v->single);
	if (f->count > 1) {
		f->changes += !!memcmp(v->bytes, f->values[f->count - 2]->bytes, MAX_VALUE);
		f->jumps |= !could_follow(v, f->values[f->count - 2]);
	}
}

void finish_table(struct log *log)
{
	join_rows(log);
	split_in_turns(log);
	for (struct value *v = log->values; v < log->values + log->count; v++)
		add_to_field(log, v->field, v);
}

void log_free(struct log *log)
{
	for_each_field(f, log)
		free(f->values);
	free(log->values);
}

const char *field_name(const struct field *f)
{
	static char name[1100];
	int n = f->number ? sprintf(name, *f->label ? "%d " : "%d", f->number) : 0;

	sprintf(name + n, "%s", *f->label ? quote_name(f->label) : n ? "" : "without a label");
	return name;
}
