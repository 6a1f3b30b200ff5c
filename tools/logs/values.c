// SPDX-License-Identifier: GPL-2.0
/* Values from the items of a line: bytes, words, halves and ports are joined, as are grids */

#include "line.h"

#define MAX_COUNTERS	2	/* a time and an index, which may look like the bytes after them */

/* Items that stand together as the parts of one value, or of several */
struct run {
	const struct item *parts;
	size_t count, size;
	struct label label;
};

/* A short value under a label such as "match" or "errors" is a verdict, and no data. */
void add_item(struct log_reader *r, const struct token *t, const struct label *label, bool tied)
{
	if (label->verdict && tied && !(t && begins_data(t))) {
		r->failed |= t && label->verdict == SUCCESS && is_negative(t);
		return;
	}
	if (r->count == r->room) {
		r->room = 2 * r->room + 64;
		r->items = xrealloc(r->items, r->room * sizeof(*r->items));
	}
	r->items[r->count++] = (struct item){ t, *label, tied };
}

/* Return the size of an item as a part of a longer value, or 0 if it can only stand alone. */
static size_t part_size(const struct log_reader *r, const struct item *item)
{
	const struct token *t = item->token;

	if (!t || t->kind != NUMBER || t->len > 8 || t->style == STRING)
		return 0;
	/* Among separate bytes, ffffffdb is a signed char. */
	return t->widened && r->has_bytes ? 1 : t->len <= 2 ? t->len : t->len <= 4 ? 4 : 8;
}

/* Ports have names that differ only in a number or in a short end: a0 and a1, in_hi and in_lo. */
static bool are_ports(const struct label *a, const struct label *b, size_t size)
{
	const char *x = a->text + a->last, *y = b->text + b->last, *stem = strrchr(x, '_');
	size_t len = stem ? stem + 1 - x : 0;

	if (a->word == b->word)
		return strcmp(x, y);
	return a->id && size != 4 && strlen(x) == strlen(y) && !strncmp(x, y, len) &&
	       strlen(x + len) == 1 + (size == 8);
}

static bool joins(const struct log_reader *r, const struct item *first, const struct item *next)
{
	const struct token *t = next->token, *second = first[1].token;
	size_t size = part_size(r, first);

	if (!size || part_size(r, next) != size)
		return false;
	/* Either each part has a label, or only the first. */
	if (!next->label.id != !first[1].label.id)
		return false;
	if (next->label.id)
		return are_ports(&first->label, &next->label, size);
	if (t != next[-1].token + 1 || t->commas > 1 || t->gap & LABEL_COLON ||
	    (t->style != t[-1].style && width(t) > 1 && width(t - 1) > 1))
		return false;
	/* The first may be set apart, as in "1) db 13".  Gaps may change between columns. */
	if (t == second)
		return !is_number(t + 1) || size >= 4 || t[1].gap == t->gap;
	return t->gap == second->gap ||
	       ((next - first) * size % 4 == 0 && (size > 1 || begins_bytes(t)));
}

/* Words or halves join only to make states or a key, and ports only to make columns. */
static struct run run_at(const struct log_reader *r, const struct item *item)
{
	struct run run = { item, 1, part_size(r, item), item->label };
	size_t len;

	while (item + run.count < r->items + r->count && joins(r, item, item + run.count))
		run.count++;
	len = run.count * run.size;
	if (run.size >= 4 && len % STATE_SIZE && len != 24)
		run.count = 1;
	if (run.count > 1 && item[1].label.id && len % 4)
		run.count = 1;
	return run;
}

static struct value *new_value(struct log_reader *r)
{
	struct log *log = r->log;

	if (log->count == log->room) {
		log->room += min_t(size_t, log->room + 64, MAX_VALUES / 8);
		log->values = xrealloc(log->values, log->room * sizeof(*log->values));
	}
	log->values[log->count] = (struct value){ .line = r->x.number, .in_prose = r->is_prose };
	return &log->values[log->count++];
}

/* Fill in the value from len bytes of the run. */
static void take_bytes(struct value *v, const struct lexer *x, const struct run *run, size_t from,
		       size_t len)
{
	u8 *out = v->bytes + MAX_VALUE - len;

	v->len = len;
	for (size_t at = from; at < from + len; at++) {
		const struct token *t = run->parts[at / run->size].token;
		/* i wraps past t->len for a leading zero that was not written. */
		size_t i = at % run->size + t->len - run->size;

		*out++ = t->kind != NUMBER ? t->at[at] : i < t->len ? x->bytes[t->first + i] : 0;
		v->unknown |= t->unknown;
		v->unpadded |= run->count > 1 && width(t) == 1;
		v->damaged |= i < t->len && x->known[t->first + i] == LEFT_OUT;
	}
}

/* Return the length of each value in a run of len bytes: a key, a state, a column or a part. */
static size_t value_size(const struct run *run, size_t len)
{
	bool is_one = run->label.id || run->count == 1;

	if (len == 24 || (len == 32 && is_one))
		return len;
	if (len < 4 && !run->parts->tied)
		return run->size;
	if (len % 4 || len % STATE_SIZE == 0 || (run->count == 1 && (len != 8 || run->label.id)))
		return min_t(size_t, len, STATE_SIZE);
	return 4;
}

static bool names_descend(const struct run *run)
{
	const struct label *a = &run->parts[0].label, *b = &run->parts[run->count > 1].label;

	return b->id && strcasecmp(a->text + a->last, b->text + b->last) > 0;
}

/* Cut the run into values.  Those without a label get no field yet. */
static void add_run(struct log_reader *r, struct run *run)
{
	const struct token *t = run->parts->token;
	bool is_word = !t || t->kind != NUMBER || !is_number(t);
	size_t len, each, at = 0;

	if (run->count == 1 && t)
		run->size = t->kind == NUMBER ? t->len : min_t(size_t, width(t), STATE_SIZE);
	len = run->count * run->size;
	each = is_word ? len : value_size(run, len);
	do {
		struct value *v = new_value(r);

		take_bytes(v, &r->x, run, at, min_t(size_t, each, len - at));
		v->single = run->count == 1 && len == each && !is_word && t->style != STRING;
		v->wide = run->count > 1 ? v->len >= 4 : t && is_wide(t);
		v->damaged |= is_word || (len > 4 && len % 4 && !v->single);
		v->descends = names_descend(run) && v->len > run->size;
		v->in_grid = run->size == 1 && v->len == 4;
		v->field = run->label.id ? field_for(r, &run->label) : NULL;
		if (v->field && t && t->commas)
			v->field->is_bare = true;
		at += each;
	} while (at < len);
}

/*
 * Return how many of a run's first bytes are counters.  After a label, they might be part of an
 * overlong result, so that label must once have had a one-digit counter before two-digit bytes.
 */
static size_t count_counters(struct log_reader *r, const struct run *run)
{
	const struct token *t = run->parts->token;
	size_t extra = run->count % 4;

	if (run->count < 4 || extra > MAX_COUNTERS || run->size != 1 || !is_made_of(t, DIGITS))
		return 0;
	if (extra && !run->parts->tied && width(t) == 1 && width(t + extra) > 1)
		r->counted = run->label.id;
	return !run->label.id || run->label.id == r->counted ? extra : 0;
}

/* Return the item that begins the next wide value of the line, or NULL. */
static const struct item *next_data(const struct log_reader *r, const struct run *run)
{
	for (const struct item *item = run->parts + run->count; item < r->items + r->count; item++)
		if (item->token && begins_data(item->token))
			return item;
	return NULL;
}

/*
 * The words before a line's first value may name the test, so they become the line's title.  In
 * "zeros: in=A out=B" only the last is the label, and in "zeros: A B" and "mix(A) = B" none is.
 */
static u64 take_title(const struct log_reader *r, struct run *run)
{
	const struct item *next = next_data(r, run);
	bool has_two_columns = run->count / 4 == 2 && run->size == 1 && !run->parts->tied;
	u64 title = run->label.id;

	if (r->is_row || !(next || has_two_columns))
		return 0;
	if (has_two_columns || (next == run->parts + run->count && !next->label.id))
		run->label = (struct label){};
	else if (run->parts->token && (run->count > 1 || is_wide(run->parts->token)))
		run->label.id = run->label.word;
	return title;
}

/* Tell whether the run is one value with its line to itself. */
static bool stands_alone(const struct log_reader *r, const struct run *run)
{
	size_t columns = run->count * run->size / 4;

	return !r->has_names && !r->is_row && !r->is_prose &&
	       run->parts + run->count == r->items + r->count &&
	       (run->count == 1 || columns <= 1 || columns == 4 || columns == 6);
}

/* Assign unlabelled values to fields by position from the right, as a timestamp is optional. */
static void file_bare_values(struct log_reader *r, size_t first)
{
	size_t place = 0;

	for (size_t i = r->log->count; i-- > first;) {
		struct value *v = &r->log->values[i];
		bool is_remark = !v->wide && v->damaged && !place;
		struct label label = { is_remark ? 1 : 2 + place++ };

		v->field = v->field ?: field_for(r, &label);
	}
}

/* Append a row to the grid that its field has open, if any.  Return whether it did. */
static bool joins_grid(struct log_reader *r, struct value *v)
{
	size_t *open = &r->grids[v->field - r->log->fields];
	struct value *grid = *open ? r->log->values + *open - 1 : NULL;
	bool is_row = v->in_grid;

	v->in_grid = false;
	if (!is_row || !grid || grid->len == STATE_SIZE || v->line > grid->line + grid->len / 2 ||
	    !(r->x.format.rows || (!r->has_names && r->above.id && r->count == 4))) {
		*open = is_row ? v - r->log->values + 1 : 0;
		return false;
	}
	memmove(grid->bytes, grid->bytes + 4, MAX_VALUE - 4);
	memcpy(grid->bytes + MAX_VALUE - 4, v->bytes + MAX_VALUE - 4, 4);
	grid->len += 4;
	grid->unknown |= v->unknown;
	grid->damaged |= v->damaged;
	grid->in_grid = true;
	return true;
}

/* Merge rows into their grids.  Drop the 1 of a "Round 1" above, if it was only a label. */
static void keep_values(struct log_reader *r, size_t first)
{
	struct log *log = r->log;
	size_t end = log->count;

	log->count = first;
	if (first && end > first && !r->has_names && log->values[first - 1].line == r->title_line &&
	    !log->values[first - 1].wide &&
	    log->values[first - 1].field == log->values[end - 1].field)
		log->count--;
	for (size_t i = first; i < end; i++) {
		log->values[log->count] = log->values[i];
		log->count += !joins_grid(r, &log->values[log->count]);
	}
}

/* The first wide value of a line may have a counter before it, or a label that is not its own. */
static void begin_line(struct log_reader *r, struct run *run, u64 *title)
{
	size_t counters;

	if (!run->label.id && stands_alone(r, run))
		run->label = r->above;
	*title = take_title(r, run);
	counters = count_counters(r, run);
	if (counters)
		add_run(r, &(struct run){ run->parts, counters, 1 });
	run->parts += counters;
	run->count -= counters;
}

void store_line(struct log_reader *r)
{
	struct log *log = r->log;
	size_t first = log->count;
	size_t first_data = SIZE_MAX;
	struct run run = {};
	u64 title = 0;

	for (const struct item *item = r->items; item < r->items + r->count;) {
		struct label last = run.label;

		run = run_at(r, item);
		item += run.count;
		/* "out1=A out2=B" are two fields, although digits are no part of a label. */
		if (last.id && last.word == run.label.word && strcmp(last.text, run.label.text))
			run.label.id += 31 * last.id;
		if (first_data == SIZE_MAX)
			begin_line(r, &run, &title);
		add_run(r, &run);
		if (first_data == SIZE_MAX && log->values[log->count - 1].wide) {
			r->above = run.label;
			first_data = log->count - 1;
		}
	}
	file_bare_values(r, first);
	if (title && first_data != SIZE_MAX)
		add_title(log->values[first_data].field, title);
	keep_values(r, first);
}
