// SPDX-License-Identifier: GPL-2.0
/* Pairing of each result with its input, and the exact comparison with the right answer */

#include "records.h"

struct pairing {
	struct records out;
	const struct verdict *v;
	struct convention c;
	const struct value *key;
	bool is_repeated;	/* The input is the same as the one before it, or after it. */
	bool is_short;		/* Neither value is wide, as in a test of one product. */
	size_t room;		/* of out.excused */
};

/* Tell whether b has the bytes of a, in any order. */
bool has_same_bytes(const u8 *a, const u8 *b, size_t len)
{
	u8 rest[STATE_SIZE], *found;

	memcpy(rest, b, len);
	while (len && (found = memchr(rest, *a++, len)))
		*found = rest[--len];
	return !len;
}

/* Tell whether the result is what the other direction, another step or no step would give. */
static bool is_other_work(struct aes_block block, const u8 *claimed, int len)
{
	struct aes_trace trace;
	u8 *other = trace.output;

	block.inverse = !block.inverse;
	if (block.key_len)
		aes_trace(&trace, &block);
	else
		(block.inverse ? mixcol_inverse : mixcol_forward)(other, block.input, len / 4);
	if (!memcmp(other, claimed, len) || has_same_bytes(block.input, claimed, len))
		return true;
	for (int inverse = 0; inverse < 2; inverse++) {
		aes_apply(AES_SUB, inverse, memcpy(other, block.input, STATE_SIZE));
		if (has_same_bytes(other, claimed, len))
			return true;
	}
	return false;
}

static bool read_key(const struct pairing *p, struct aes_block *block)
{
	const struct question *q = p->v->q;
	int order = p->c.flat_key ? p->c.order & ~BY_ROW : p->c.order;

	if (!p->key) {
		block->key_len = q->key_len;
		return put_in_order(memcpy(block->key, q->key, AES_MAX_KEY), q->key_len, order);
	}
	block->key_len = p->key->len <= STATE_SIZE ? STATE_SIZE : p->key->len <= 24 ? 24 : 32;
	return read_bytes(block->key, p->key, block->key_len, order);
}

/* Add one state or column.  claimed is NULL if the result is damaged or unknown. */
static void add_unit(struct pairing *p, struct aes_block *block, const u8 *input,
		     const u8 *claimed, u32 line)
{
	struct records *r = &p->out;
	size_t size = r->claim.size, n = r->claim.len / size;
	struct aes_trace trace;

	memcpy(block->input, input, size);
	memcpy(trace.output, input, size);
	if (block->key_len)
		aes_trace(&trace, block);
	add_record(&r->claim, input, trace.output, claimed, size, line);
	if (n == p->room) {
		p->room = 2 * n + 64;
		r->excused = xrealloc(r->excused, p->room);
	}
	r->excused[n] = p->is_repeated || p->is_short;
	if (!claimed)
		return;
	if (!block->key_len)
		(p->c.dir ? mixcol_inverse : mixcol_forward)(trace.output, input, size / 4);
	if (!memcmp(trace.output, claimed, size))
		return;
	r->excused[n] |= is_other_work(*block, claimed, size);
	if (!r->first_wrong.key_len) {
		r->first_wrong = *block;
		memcpy(r->first_claimed, claimed, size);
	}
}

/* A record is as long as its input, unless that may have lost zeros. */
static int record_length(const struct value *in, const struct value *out, int unit)
{
	int len = in->single && !out->damaged && out->len > in->len ? out->len : in->len;

	return len ? (len + unit - 1) / unit * unit : unit;
}

/* Either value may be NULL, where a record lacks it. */
static void add_pair(struct pairing *p, const struct value *in, const struct value *out)
{
	struct records *r = &p->out;
	int unit = r->claim.size, len = in && out ? record_length(in, out, unit) : 0;
	struct aes_block block = { .inverse = p->c.dir };
	u8 input[MAX_VALUE], claimed[MAX_VALUE];
	bool has_input = len && read_bytes(input, in, len, 0) &&
			 (!p->v->roles.whole || read_key(p, &block));
	bool has_result = len && read_bytes(claimed, out, len, 0);

	in = in ?: out;
	out = out ?: in;
	if (in->unknown && !r->claim.len) {
		r->starting++;
		return;
	}
	if (in->unknown || out->unknown)
		add_place(&r->unknown, (in->unknown ? in : out)->line);
	else if (!has_input || !has_result)
		add_place(&r->broken, (has_input ? out : in)->line);
	r->has_sure_gap |= (!has_input || !has_result) && !p->is_repeated;
	for (int at = 0; has_input && at < len; at += unit)
		add_unit(p, &block, put_in_order(input + at, unit, p->c.order),
			 has_result ? put_in_order(claimed + at, unit, p->c.order) : NULL,
			 out->line);
}

static bool repeats(const struct field *f, size_t i)
{
	return i && i < f->count && !f->values[i]->damaged &&
	       !compare_values(f->values[i], f->values[i - 1]);
}

/* Unless each input has its own key, the key is the last one up to the given line. */
static size_t key_index(const struct roles *roles, size_t k, size_t i, u32 line)
{
	if (roles->key->count == roles->input->count)
		return i;
	while (k + 1 < roles->key->count && roles->key->values[k + 1]->line <= line)
		k++;
	return k;
}

/* The nth result goes with the nth input.  Where their counts differ, the lines show the gaps. */
static void pair_up(struct pairing *p, const struct field *out, size_t most)
{
	const struct field *in = p->v->roles.input, *key = p->v->roles.key;
	size_t latency = p->c.latency, i = 0, o = min_t(size_t, latency, out->count), k = 0;
	bool interleaved = !latency && out->values[0]->line <= in->values[in->count - 1]->line;

	for (; most && (i + latency < in->count || o < out->count); most--) {
		const struct value *a = i < in->count ? in->values[i] : NULL;
		const struct value *b = o < out->count ? out->values[o] : NULL;

		if (a && b && interleaved && out->count - o > in->count - i && b->line < a->line)
			a = NULL;
		if (a && b && interleaved && out->count - o < in->count - i &&
		    in->values[i + 1]->line <= b->line &&
		    (a->line != b->line || in->values[i + 1] < b))
			b = NULL;
		p->is_repeated = a && (repeats(in, i) || repeats(in, i + 1));
		p->is_short = a && b && !a->wide && !b->wide;
		if (key && a) {
			k = key_index(&p->v->roles, k, i, (b > a && interleaved ? b : a)->line);
			p->key = key->values[k];
		}
		add_pair(p, a, b);
		i += !!a;
		o += !!b;
	}
}

/*
 * Count the wrong bytes, and set is_attempt if a whole column or three bytes in four are right.
 * Bytes that equal the input are no evidence.  One column is not enough if the roles were guessed
 * from alternating lines, nor in the first block of AES, which CBC with a zero IV also gives.
 */
static void count_wrong(struct records *r, bool whole)
{
	const struct claim *c = &r->claim;
	size_t right = 0, first = whole ? STATE_SIZE : 0;

	for (size_t i = 0; i < c->len; i++) {
		r->wrong += differs(c, c->right, i);
		right += c->known[i] == KNOWN && c->right[i] == c->claimed[i] &&
			 c->right[i] != c->input[i];
		if (i % 4 == 0 && i >= first && !r->field->alternates &&
		    !memcmp(c->right + i, c->claimed + i, 4) &&
		    memcmp(c->right + i, c->input + i, 4))
			r->is_attempt = true;
	}
	r->is_attempt |= right >= 3 && right >= 3 * r->wrong;
}

struct records compare_records(const struct verdict *v, const struct field *result,
			       struct convention c, size_t most)
{
	bool in_columns = !v->roles.whole && v->roles.input->has_columns && !(c.order & BY_ROW);
	struct pairing p = { { result, { c.dir, .size = in_columns ? 4 : STATE_SIZE } }, v, c };

	pair_up(&p, result, most);
	if (!v->roles.whole && p.out.claim.len)
		v->q->mix(c.dir, p.out.claim.right, p.out.claim.len);
	count_wrong(&p.out, v->roles.whole);
	return p.out;
}

void records_free(struct records *r)
{
	claim_free(&r->claim);
	free(r->excused);
	*r = (struct records){};
}
