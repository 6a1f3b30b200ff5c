// SPDX-License-Identifier: GPL-2.0
/* This file pairs each result with its input under one reading, and judges it exactly. */

#include "command.h"
#include "stages.h"

/* The array doubles whenever it is about to pass a power of two. */
static void *appended(void *array, size_t at, const void *bytes, size_t len)
{
	if (!at || ((at - 1) ^ (at + len - 1)) > at - 1)
		array = xrealloc(array, 2 * (at + len));
	memcpy((u8 *)array + at, bytes, len);
	return array;
}

/* claimed is NULL where there is no value to judge. */
void add_record(struct claim *c, const u8 *input, const u8 *right, const u8 *claimed, int len,
		u32 line)
{
	u8 known[STATE_SIZE];

	c->input = appended(c->input, c->len, input, len);
	c->right = appended(c->right, c->len, right, len);
	c->claimed = appended(c->claimed, c->len, claimed ?: input, len);
	c->known = appended(c->known, c->len, memset(known, claimed ? KNOWN : LEFT_OUT, len), len);
	for (size_t end = c->len + len; c->len < end; c->len += c->size)
		c->lines = appended(c->lines, c->len / c->size * sizeof(line), &line, sizeof(line));
}

void claim_free(struct claim *c)
{
	free(c->input);
	free(c->right);
	free(c->claimed);
	free(c->known);
	free(c->lines);
}

struct pairing {
	struct records out;
	const struct reading *r;
	bool is_round_trip;
	const struct value *key;
};

/* A record is as long as its input, unless that may have lost zeros. */
static int record_length(const struct pairing *p, const struct value *in, const struct value *out)
{
	int len = in->single && !out->damaged && out->len > in->len ? out->len : in->len;

	if (p->out.claim.size == STATE_SIZE || len > STATE_SIZE)
		return STATE_SIZE;
	return len ? (len + 3) / 4 * 4 : 4;
}

static bool read_key(const struct pairing *p, struct aes_block *block)
{
	int order = p->r->order & (p->r->key_is_flat ? ~BY_ROW : ~0);

	block->key_len = p->key ? (size_t)key_length(p->key) : p->r->q.key_len;
	if (!p->key)
		return put_in_order(memcpy(block->key, p->r->q.key, AES_MAX_KEY), block->key_len,
				    order);
	return read_bytes(block->key, p->key, block->key_len, order);
}

/* Either value may be NULL, where a record lacks it. */
static void add_pair(struct pairing *p, const struct value *in, const struct value *out)
{
	int len = in && out ? record_length(p, in, out) : 0;
	struct aes_block block = { .inverse = p->r->q.dir };
	struct records *r = &p->out;
	u8 claimed[STATE_SIZE];
	struct aes_trace trace;
	bool sound = len && read_bytes(block.input, in, len, p->r->order) &&
		     (!p->r->whole || read_key(p, &block));
	bool fits = len && read_bytes(claimed, out, len, p->r->order);

	in = in ?: out;
	out = out ?: in;
	if (in->unknown && !r->claim.len)
		r->starting++;
	else if (in->unknown || out->unknown)
		add_place(&r->unknown, (in->unknown ? in : out)->line);
	else if ((!sound || !fits) && is_tiny(in) && is_tiny(out))
		r->remarks++;
	else if (!sound || !fits)
		add_place(&r->broken, (sound ? out : in)->line);
	if (!sound)
		return;
	memcpy(trace.output, block.input, len);
	if (p->r->whole && !p->is_round_trip)
		aes_trace(&trace, &block);
	add_record(&r->claim, block.input, trace.output, fits ? claimed : NULL, len, out->line);
	if (fits && !r->first_wrong.key_len && memcmp(trace.output, claimed, len)) {
		r->first_wrong = block;
		memcpy(r->first_claimed, claimed, len);
	}
}

static bool repeats(const struct field *f, size_t i)
{
	return i && i < f->count && !f->values[i]->damaged && !f->values[i]->unknown &&
	       !memcmp(f->values[i]->bytes, f->values[i - 1]->bytes, MAX_VALUE);
}

/*
 * A value without a partner is a broken record, unless it repeats a neighbour.  That leaves a
 * doubt, except where a program shows its plaintext again, or the ciphertext that it decrypts.
 */
static void add_single(struct pairing *p, const struct field *f, size_t i)
{
	const struct value *v = f->values[i];
	const struct reading *r = p->r;
	bool has_own_key = r->key && r->key->count == f->count && f == r->input;

	if (has_own_key || !(repeats(f, i) || repeats(f, i + 1)))
		add_pair(p, f == r->input ? v : NULL, f == r->input ? NULL : v);
	else if (!r->whole || !(f->sense & SAYS_TEXT) || !repeats(f, i))
		p->out.remarks++;
}

/* The nth result goes with the nth input.  Where their counts differ, the lines show the gaps. */
static void pair_up(struct pairing *p, const struct field *out, size_t latency, size_t most)
{
	const struct field *in = p->r->input, *key = p->r->key;
	size_t i = 0, o = min_t(size_t, latency, out->count), k = 0;
	bool interleaved = !latency && out->values[0]->line <= in->line;
	/* A testbench may print its reference only where the result differs. */
	bool optional = out->sense & SAYS_REFERENCE && p->r->count > 1;

	for (; most && (i + latency < in->count || o < out->count); most--) {
		const struct value *a = i < in->count ? in->values[i] : NULL;
		const struct value *b = o < out->count ? out->values[o] : NULL;

		if (a && b && interleaved && out->count - o > in->count - i && b->line < a->line)
			a = NULL;
		if (a && b && interleaved && out->count - o < in->count - i &&
		    in->values[i + 1]->line <= b->line)
			b = NULL;
		/* Unless each input has its own key, the key is the last before the result. */
		while (key && a && k + 1 < key->count &&
		       (key->count == in->count ? k < i :
			key->values[k + 1]->line <= (b && !latency && b > a ? b : a)->line))
			k++;
		p->key = key ? key->values[k] : NULL;
		if (a && b)
			add_pair(p, a, b);
		else if (!a || !optional)
			add_single(p, a ? in : out, a ? i : o);
		i += !!a;
		o += !!b;
	}
}

/* A log of every change may show an input beside any value, before it shows its result. */
static bool is_unsettled(const struct claim *c, size_t at)
{
	return at + c->size < c->len && !memcmp(c->input + at, c->input + at + c->size, c->size);
}

/*
 * One right column connects the fields, and so do many right bytes, unless they are the input.
 * That lines take turns is a guess, which only many can bear out.
 */
static void compare(struct records *r, const struct field *result, bool is_round_trip)
{
	const struct claim *c = &r->claim;
	size_t borne_out = 0;

	for (size_t i = 0; i < c->len; i++) {
		r->wrong += differs(c, c->right, i);
		r->unsettled += differs(c, c->right, i) && is_unsettled(c, i - i % c->size);
		r->pending += c->known[i] != KNOWN && i % c->size == 0 && is_unsettled(c, i);
		borne_out += c->known[i] == KNOWN && c->right[i] == c->claimed[i] &&
			     (is_round_trip || c->right[i] != c->input[i]);
		if (i % 4 == 0 && !result->in_turns && !memcmp(c->right + i, c->claimed + i, 4) &&
		    memcmp(c->right + i, c->input + i, 4) && memcmp(c->right + i, "\0\0\0", 4))
			r->connected = true;
	}
	r->connected |= borne_out >= 3 && borne_out >= 3 * r->wrong;
}

struct records judge_records(const struct reading *r, const struct field *result, size_t most)
{
	bool in_columns = !r->whole && r->input->has_columns && !(r->order & BY_ROW);
	struct pairing p = { { { r->q.dir, .size = in_columns ? 4 : STATE_SIZE } }, r,
			     r->round_trip == result };
	struct reading at_once = *r;

	pair_up(&p, result, r->q.latency, most);
	if (!r->whole && !p.is_round_trip && p.out.claim.len)
		engine_run(r->q.dir, p.out.claim.right, p.out.claim.len);
	compare(&p.out, result, p.is_round_trip);
	if (!p.out.wrong || !r->q.latency || !(result->sense & SAYS_REFERENCE) || r->count == 1)
		return p.out;
	/* A reference may stand beside its input, while the design's result comes later. */
	claim_free(&p.out.claim);
	at_once.q.latency = 0;
	return judge_records(&at_once, result, most);
}
