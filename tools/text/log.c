// SPDX-License-Identifier: GPL-2.0
/*
 * A log's tokens, to fields and their labels.  It knows no simulator: numbers that
 * are written alike make a run, and a run of the right length makes fields.
 */

#include "log.h"
#include "reader.h"

#define MAX_FIELDS	16	/* in a line */
#define LABEL_WORDS	3
#define MAX_SURPLUS	2	/* a time and a counter, written like the bytes after them */

struct label {
	char key[48], text[64];
	unsigned int sense;
};

/* One field of the line in hand */
struct cell {
	const struct token *token;
	const u8 *bytes, *known;	/* NULL if it is damaged */
	struct label label;
	bool continues;			/* a run that the cell before began */
};

struct cutter {
	struct log *log;
	struct lexer x, header;
	struct label above;		/* the last line of words alone, or of one labelled field */
	struct cell cells[MAX_FIELDS];
	int count, last_count;
	u8 last_series[MAX_FIELDS];
	size_t last_line, room, streak;
	bool header_used, positional;
	int round;
};

static bool is_name(const struct token *t)
{
	return t->kind == WORD && !isdigit((u8)*t->at) && (!t->numeric || width(t) <= 4);
}

/* The key has the words that mean something, and the last; and no digits, which may count. */
static void add_word(struct label *label, const struct token *t, bool last)
{
	unsigned int sense = sense_of(t->at, width(t));
	size_t n = strlen(label->text), k = strlen(label->key);

	snprintf(label->text + n, sizeof(label->text) - n, "%s%.*s", n ? " " : "",
		 (int)min_t(size_t, width(t), 40), t->at);
	sense &= last ? ~0 : ~SAYS_OTHER;
	label->sense |= sense;
	for (const char *p = t->at; (sense || last) && p < t->end; p++)
		if (k + 1 < sizeof(label->key) && (isalpha((u8)*p) || *p & 0x80))
			label->key[k++] = *p;
}

/* The number of "round 3", "round[ 3]" or "R3", or -1 */
static int round_at(const struct token *t)
{
	size_t n = !strncasecmp(t->at, "round", 5) ? 5 : tolower((u8)*t->at) == 'r';
	const char *p = t->at + n + strspn(t->at + n, n > 1 ? " [_=:#" : "");

	return n && t->kind == WORD && isdigit((u8)*p) && word_end(p) - p <= 2 ? atoi(p) : -1;
}

/* The last words before t, back to stop or to a word that has a value of its own */
static struct label label_before(const struct token *t, const struct token *stop)
{
	const struct token *words[LABEL_WORDS], *u = t;
	struct label label = {};
	bool adjacent = true;
	int n = 0;

	while (u-- > stop && n < LABEL_WORDS && t - u < 12) {
		if (is_equals(u) && u + 1 < t)
			break;
		/* "Row 0:" belongs to a grid, whose label is above it. */
		if (is_name(u) && (n ? round_at(u) < 0 :
				   strncasecmp(u->at, "row", 3) || isalpha((u8)u->at[3])))
			words[n++] = u;
		adjacent &= n || u->kind == MARK;
	}
	while (n--)
		add_word(&label, words[n], !n);
	label.sense &= adjacent ? ~0 : ~SAYS_OTHER;
	/* As in "mix(INPUT) = RESULT" and "INPUT -> RESULT" */
	if (t > stop && is_name(t - 1) && t->gap & PARENTHESIS && *t[-1].end == '(')
		label.sense = SAYS_IN;
	else if (t > stop && t[-1].kind == MARK && t[-1].end[-1] == '>')
		label.sense |= SAYS_OUT;
	return label;
}

/* How many cells of a table the token's gap ends */
static size_t cell_ends(const struct token *t)
{
	return t->commas ?: !!(t->gap & BAR);
}

static size_t table_width(const struct lexer *x)
{
	size_t n = 0;

	for (size_t i = 0; i < x->count; i++)
		n += cell_ends(&x->tokens[i]);
	return x->count <= 256 ? n : 0;
}

/* The words over t, in a table with commas or bars */
static struct label heading_of(const struct cutter *c, const struct token *t)
{
	struct label label = {};
	size_t cell = 0, at = 0;

	for (const struct token *u = c->x.tokens; u <= t; u++)
		cell += cell_ends(u);
	for (const struct token *u = c->header.tokens; u->kind != END && at <= cell; u++) {
		at += cell_ends(u);
		if (at == cell && isalpha((u8)*u->at))
			add_word(&label, u, true);
	}
	return label;
}

/* In a table with only spaces: over its token, or among the words that mean something */
static struct label loose_heading_of(const struct cutter *c, int place)
{
	const struct token *words[MAX_FIELDS], *h = c->header.tokens;
	struct label label = {};
	int n = 0;

	for (size_t i = 0; i < c->header.count && n < MAX_FIELDS; i++)
		if (sense_of(h[i].at, width(&h[i])) & ~SAYS_OTHER ||
		    c->header.count == (size_t)c->count)
			words[n++] = &h[i];
	if (c->header.count == c->x.count && c->cells[place].token->len == (u32)c->log->size)
		add_word(&label, &h[c->cells[place].token - c->x.tokens], true);
	else if (n == c->count)
		add_word(&label, words[place], true);
	return label;
}

static bool joins(const struct token *first, const struct token *t)
{
	if (t->kind != NUMBER || !is_written_alike(t - 1, t) || t->commas > 1 ||
	    t->gap & LABEL_COLON)
		return false;
	if (t == first + 1)	/* Is the first set apart, as in "1) db 13"? */
		return t[1].kind != NUMBER || t->len % 4 == 0 || t[1].gap == t->gap;
	return t->gap == first[1].gap || (t->first - first->first) % 4 == 0;
}

/* In a table, a run also ends where the heading changes: n, in0, in1, ..., out0 */
static const struct token *run_end(const struct cutter *c, const struct token *first, bool table)
{
	const struct token *t = first + 1;
	struct label own, next;

	if (table)
		own = heading_of(c, first);
	for (; first->kind == NUMBER && joins(first, t); t++) {
		if (!table)
			continue;
		next = heading_of(c, t);
		if (first->len >= 4 ? own.sense != next.sense || first->len == STATE_SIZE :
		    strcmp(own.key, next.key) && strlen(own.text) + strlen(next.text) > 2)
			break;
	}
	return t;
}

static int find_series(const struct log *log, const char *key)
{
	int i = 0;

	while (i < log->nseries && strcmp(log->series[i].key, key))
		i++;
	return i;
}

/* Whether a run that is no field stands for one: by its length, or by the label before it */
static bool is_damaged(const struct cutter *c, const struct token *t, size_t len,
		       const struct label *label)
{
	size_t size = c->log->size, each = c->x.format.binary ? 8 : 2;
	size_t digits = t->kind == NUMBER && len > t->len ? len * each : width(t);
	bool plain = is_made_of(t, DIGITS) && len <= t->len;
	bool labelled = t > c->x.tokens && (is_equals(t - 1) || is_name(t - 1));

	if (!t->numeric && !t->unknown && !isdigit((u8)*t->at) && digits < 2 * STATE_SIZE * 3 / 4)
		return false;
	if (labelled && *label->key && find_series(c->log, label->key) < c->log->nseries &&
	    (is_equals(t - 1) || t->gap & COLON || !plain))
		return true;
	if (labelled && label->sense & (SAYS_IN | SAYS_RESULT) && !plain && !is_name(t))
		return true;
	if (len > t->len && len > size)
		return true;
	return 4 * digits >= 3 * size * each && 4 * digits < 5 * size * each &&
	       !(plain && size == 4 && each == 2) && (len > 3 || len <= t->len) &&
	       (t->numeric || size == STATE_SIZE) && strcspn(t->at, DIGITS "xXzZ") < 8;
}

/* Returns whether the run, up to end, gave a cell. */
static bool cut_run(struct cutter *c, const struct token *t, const struct token *end,
		    const struct label *label)
{
	size_t size = c->log->size, len = end->first - t->first, surplus = 0;
	bool exact = t > c->x.tokens && label->sense & (SAYS_IN | SAYS_RESULT) &&
		     (is_name(t - 1) || is_equals(t - 1)) && (t->gap & COLON || width(t) > 1);
	const struct token *first = t;

	while (len % size && len > size && !exact && surplus++ < MAX_SURPLUS &&
	       is_made_of(first, DIGITS))
		len -= first++->len;
	if (!len || len % size) {
		if (!is_damaged(c, t, end->first - t->first, label))
			return false;
		first = t;
		len = 0;
	}
	for (size_t at = 0; at < (len ?: 1) && c->count <= MAX_FIELDS; at += size, c->count++)
		if (c->count < MAX_FIELDS)
			c->cells[c->count] = (struct cell){
				first + (first->len == size && first->style != STRING ?
					 at / size : 0),
				len ? c->x.bytes + first->first + at : NULL,
				c->x.known + first->first + at, *label, at,
			};
	return true;
}

static bool cut_line(struct cutter *c)
{
	const struct token *stop = c->x.tokens, *end;
	size_t cells = table_width(&c->x);
	bool table = cells && cells == table_width(&c->header);

	c->count = 0;
	for (const struct token *t = stop; t->kind != END; t = end) {
		struct label label;

		end = run_end(c, t, table);
		c->round = round_at(t) < 0 ? c->round : round_at(t);
		if (t->kind == MARK || t->kind == TIME ||
		    (is_name(t) && !t->unknown && width(t) < 24))
			continue;
		label = table ? heading_of(c, t) : label_before(t, stop);
		if (cut_run(c, t, end, &label))
			stop = end;
	}
	c->header_used |= table && c->count;
	return table;
}

/*
 * Labels tell fields apart where each has one; else places do, counted from the right,
 * since a time on the left may grow to eight digits.
 */
static int series_of(struct cutter *c, int place, bool labelled, bool table)
{
	struct label label = c->cells[place].label;
	bool one_sided = !(label.sense & SAYS_IN) != !(label.sense & SAYS_RESULT);
	struct log *log = c->log;
	int i, repeats = 0;
	char key[64];

	if (c->cells[place].continues && one_sided && labelled && !table)
		return c->last_series[place - 1];
	for (i = 0; i < place; i++)
		repeats += !strcmp(c->cells[i].label.key, label.key);
	if (!labelled && c->count == 1) {
		label = c->above;
	} else if (!labelled) {
		label.sense &= c->cells[place].continues ? 0 : SAYS_IN | SAYS_RESULT | SAYS_OTHER;
		*label.key = 0;
		repeats = c->count - place;
	}
	snprintf(key, sizeof(key), repeats ? "%s#%d" : "%s", label.key, repeats);
	i = find_series(log, key);
	if (i < log->nseries || i == MAX_SERIES)
		return i;

	if (!labelled && c->count > 1 && !label.sense)
		label = loose_heading_of(c, place);
	log->series[log->nseries++].sense = label.sense;
	snprintf(log->series[i].key, sizeof(log->series[i].key), "%s", key);
	snprintf(log->series[i].label, sizeof(log->series[i].label), "%s", label.text);
	return i;
}

static void add_field(struct cutter *c, const struct cell *cell, int series)
{
	struct log *log = c->log;
	struct field *f;

	if (log->count == c->room) {
		c->room += c->room / 2 + 64;
		log->fields = xrealloc(log->fields, c->room * sizeof(*f));
	}
	f = &log->fields[log->count++];
	*f = (struct field){
		.series = series, .round = c->round, .line = c->x.number,
		.in_row = c->x.tokens->numeric || (table_width(&c->x) && table_width(&c->header)),
		.unknown = !cell->bytes && cell->token->unknown,
		.damaged = !cell->bytes && !cell->token->unknown,
	};
	for (int i = 0; cell->bytes && i < log->size; i++) {
		f->bytes[i] = cell->bytes[i];
		f->given |= (cell->known[i] == KNOWN) << i;
		f->unknown |= cell->known[i] == UNKNOWN;
	}
	log->series[series].count++;
}

static bool add_fields(struct cutter *c, bool table)
{
	bool labelled = true, bare = true, below = c->x.number == c->last_line + 1;

	if (c->count > MAX_FIELDS)
		return false;
	for (int i = 0; i < c->count; i++) {
		const struct cell *cell = &c->cells[i];

		labelled &= *cell->label.key && (!cell->continues || cell->label.sense);
		bare &= !*cell->label.key;
	}
	/* A line without labels goes on from the one above it. */
	bare &= below && c->count == c->last_count;
	c->streak = bare ? c->streak + 1 : 0;
	c->log->grids |= c->streak == 3 && c->count == 1 && c->cells->token->len == 1;
	for (int i = 0; i < c->count; i++) {
		if (!bare)
			c->last_series[i] = series_of(c, i, labelled, table);
		if (c->last_series[i] == MAX_SERIES)
			return false;
		add_field(c, &c->cells[i], c->last_series[i]);
	}
	if (labelled && c->count == 1)
		c->above = c->cells->label;
	c->positional = table || (!labelled && c->count > 1);
	c->last_count = c->count;
	c->last_line = c->x.number;
	return true;
}

/* A line with no field: a label for those below, a table's header, or what is left of a row */
static void pass_over(struct cutter *c)
{
	const struct token *t = c->x.tokens;
	struct label label = label_before(t + c->x.count, t);
	struct lexer spare = c->header;

	if (c->positional && isdigit((u8)*t->at) && t->kind != TIME && !*label.key &&
	    (c->x.count > 1 || t[1].commas || width(t) > 3))
		add_place(&c->log->strays, c->x.number);
	if (*label.key)
		c->above = label;
	if (!isalpha((u8)*t->at) || (c->header_used && !table_width(&c->x)))
		return;
	c->header = c->x;
	c->x.tokens = spare.tokens;
	c->x.token_room = spare.token_room;
}

/* States or columns, whichever make up more of the text */
static int field_size(struct cutter *c)
{
	size_t bytes[2] = {};
	bool narrow = false;

	while (lex_line(&c->x)) {
		for (const struct token *end, *t = c->x.tokens; t->kind != END; t = end) {
			size_t len;

			end = run_end(c, t, false);
			len = end->first - t->first;
			len -= len > 4 && len % 4 <= MAX_SURPLUS && t->len == 1 ? len % 4 : 0;
			len -= len > STATE_SIZE && len % STATE_SIZE == 4 && t->len == 4 ? 4 : 0;
			bytes[len % STATE_SIZE == 0] += len % 4 ? 0 : len;
			narrow |= t->kind == NUMBER && end->kind == NUMBER && !(end->gap & COLON) &&
				  t->widened != end->widened && (t->len == 1 || end->len == 1) &&
				  width(t->len == 1 ? t : end) > 1 && end[1].kind == NUMBER &&
				  (end[1].widened || end[1].len == 1);
		}
	}
	c->x.next = c->x.text;
	c->x.number = 0;
	if (narrow && !c->x.narrow) {
		c->x.narrow = true;
		return field_size(c);
	}
	return bytes[1] >= bytes[0] ? STATE_SIZE : 4;
}

/* Under --rows: four rows of a series make one field, in the place of the first. */
static void join_rows(struct log *log)
{
	struct field *grid[MAX_SERIES];
	size_t rows[MAX_SERIES] = {}, count = 0;

	for (const struct field *f = log->fields; f < log->fields + log->count; f++) {
		size_t row = rows[f->series]++ % 4;
		struct field one = *f, *g;

		if (!row) {
			grid[f->series] = &log->fields[count++];
			*grid[f->series] = one;
		}
		g = grid[f->series];
		memcpy(g->bytes + 4 * row, one.bytes, 4);
		g->given |= one.given << 4 * row;
		g->unknown |= one.unknown;
		g->damaged |= one.damaged;
	}
	for (int i = 0; i < log->nseries; i++) {
		log->series[i].count = (rows[i] + 3) / 4;
		grid[i]->damaged |= !!(rows[i] % 4);
	}
	log->count = count;
	log->size = STATE_SIZE;
	log->lines_in_field = 4;
}

static void transpose_field(struct field *f)
{
	u16 given = f->given;

	transpose(f->bytes, STATE_SIZE);
	f->given = 0;
	for (int i = 0; i < STATE_SIZE; i++)
		f->given |= (given >> (i % 4 * 4 + i / 4) & 1) << i;
}

bool read_log(struct log *log, const void *input, size_t size, const struct format *format)
{
	struct cutter c = { log, .round = -1 };
	struct text decoded = {};
	char *plain = decode_text(&decoded, input, size);
	bool ok = plain;

	*log = (struct log){ .fields = xrealloc(NULL, 0), .lines_in_field = 1 };
	if (plain) {
		c.x = lexer_on(plain, format);
		c.x.prose = true;
		log->size = field_size(&c);
	}
	while (ok && lex_line(&c.x)) {
		bool table = cut_line(&c);

		log->lines += !!c.x.count;
		/* The header "a0,a1,a2,a3,b0,b1,b2,b3" is hex too. */
		if (!log->count && c.x.count >= 8 && table_width(&c.x) &&
		    is_counting_header(c.x.tokens))
			c.count = 0;
		if (c.count)
			ok = add_fields(&c, table) ||
			     refuse(&decoded, plain, c.x.start,
				    "there are too many kinds of field; keep the lines that matter, as with grep");
		else if (c.x.count)
			pass_over(&c);
	}
	snprintf(log->error, sizeof(log->error), "%s", decoded.error);
	log->grids &= !format->rows && !format->columns && log->size == 4;
	if (ok && format->rows && log->size == 4)
		join_rows(log);
	for (size_t i = 0; ok && format->rows && i < log->count; i++)
		transpose_field(&log->fields[i]);
	lexer_free(&c.x);
	free(c.header.tokens);
	free(plain);
	return ok;
}
