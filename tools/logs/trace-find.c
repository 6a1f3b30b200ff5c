// SPDX-License-Identifier: GPL-2.0
/*
 * The first step: the block that begins at a value.  A key and any one state give a block, so try
 * each key with the first state in each place, and keep what accounts for most values in a row.
 */

#include "model.h"
#include "trace-steps.h"

/* The forms of encryption, and then those of decryption */
#define FORMS		(2 + AES_FORMS)

struct search {
	const struct trace_text *t;
	struct shown *from;
	struct block best;
	struct block *guesses;	/* unconfirmed blocks that tie for best; NULL unless guessing */
	int count;
	bool inverse;		/* the direction of the guesses */
};

/* Return the place of the block's first state, counted from the start of that state's round. */
static int start_in_round(const struct block *b)
{
	return b->first_state - PLACES_IN_ROUND * (b->first.keys ?: 1);
}

/*
 * After a fault, the rest of a trace is a right fragment of another block.  So a later block
 * must begin in its first round, and no later than the first block did.  In the other direction
 * that cannot be compared, so the block before must have finished.
 */
static bool may_follow(const struct block *b, const struct trace_text *t)
{
	const struct block *first = t->blocks;

	if (!t->count || b->first.role == INPUT)
		return true;
	if (b->aes.key_len && (b->first.keys > 1 || first->first.role == INPUT))
		return false;
	if (b->aes.inverse != first->aes.inverse)
		return !last_block(t)->is_unfinished;
	return start_in_round(b) <= start_in_round(first);
}

static bool has_state(const struct block *b, const u8 *bytes)
{
	struct truth truth;

	compute_truth(&truth, &b->aes);
	for_each_fact(f, &truth)
		if (f->role == STATE && same_state(f->bytes, bytes))
			return true;
	return false;
}

/*
 * A block counts once a value across an AddRoundKey agrees.  But any state, the round key after
 * it and the next round look like the input, the key and the first round of a new block.  So a
 * block that cuts another short must reach a second round, from an input of its own.
 */
static bool is_confirmed(const struct block *b, const struct trace_text *t)
{
	const struct block *last = last_block(t);

	if (same_state(b->first.bytes, b->last.bytes) || !b->steps)
		return false;
	if (!b->aes.key_len)
		return true;
	if (b->last.keys == b->first.keys || !may_follow(b, t))
		return false;
	return !last || last->last.role == OUTPUT ||
	       (b->key_is_certain && b->last.keys > 1 && !has_state(last, b->aes.input));
}

static void weigh_block(struct search *x, const struct key *key, const struct aes_block *aes)
{
	struct block b = try_block(x->t, aes, x->from);

	b.key_is_certain = key->is_certain || b.last.keys - b.first.keys > 1;
	b.is_guess = x->guesses;
	if (!b.first.role || !(b.is_guess || is_confirmed(&b, x->t)))
		return;
	if (b.end > x->best.end) {
		x->best = b;
		x->count = 0;
	}
	if (b.is_guess && b.end == x->best.end && x->count < MAX_GUESSES)
		x->guesses[x->count++] = b;
}

/* Return whether no other block could account for more. */
static bool is_done(const struct search *x)
{
	return x->best.last.role == OUTPUT || x->best.end == x->t->end;
}

/*
 * Try the state at each place that comes after exactly "keys" round keys.  If that is 0, try it
 * as the input and as the output.
 */
static void try_places(struct search *x, const struct key *key, struct aes_block aes,
		       const u8 *state, int keys)
{
	struct aes_trace steps;

	aes.key_len = aes.key_len ?: STATE_SIZE;
	aes_trace(&steps, &aes);
	aes.key_len = key->aes.key_len;
	for (int place = 0, added = 0; place < steps.count && !is_done(x); place++) {
		bool is_key = steps.values[place].step == AES_ROUND_KEY;

		added += is_key;
		if (is_key || keys != (place == steps.count - 1 ? 0 : added))
			continue;
		aes_undo(memcpy(aes.input, state, STATE_SIZE), &steps, place, aes.inverse);
		weigh_block(x, key, &aes);
	}
}

/* Try the state in each layout and in each form of AES, the likeliest first. */
static void try_forms(struct search *x, const struct key *key, const struct shown *s, int keys)
{
	for (int n = 0; n < LAYOUTS * FORMS && !is_done(x); n++) {
		int form = (n + 2 * x->t->q->dir) % FORMS;
		struct aes_block aes = key->aes;

		aes.inverse = form >= 2;
		aes.form = aes.inverse ? form - 2 : form;
		if (!x->guesses || aes.inverse == x->inverse)
			try_places(x, key, aes, s->bytes[n / FORMS ^ s->value->in_grid], keys);
	}
}

/* Return the first value from there on that is not of the key's schedule, or the text's end. */
static const struct shown *skip_keys(const struct search *x, struct aes_block aes)
{
	const struct shown *s = x->from;
	struct truth truth;

	aes.inverse = true;
	aes.form = AES_EQUIVALENT;
	compute_truth(&truth, &aes);
	for (; s < x->t->end; s++) {
		bool is_key = s->len > STATE_SIZE;

		for_each_fact(f, &truth)
			is_key |= f->role == KEY && layouts_of(s, f->bytes);
		if (!is_key)
			break;
	}
	return s;
}

static void try_key(struct search *x, const struct key *key)
{
	const struct shown *s = skip_keys(x, key->aes);
	/* Only the first block is sought beyond its first round, and only under a certain key. */
	int last = x->guesses ? 1 : !key->is_certain ? 0 :
		   x->t->count ? 1 : aes_rounds(key->aes.key_len);

	for (int round = 0; round <= last && s < x->t->end && s->len; round++)
		try_forms(x, key, s, round);
}

static void try_keys(struct search *x)
{
	const struct block *last = last_block(x->t);
	struct keys keys = {};

	if (last && last->key_is_certain && last->begin < x->from)
		try_key(x, &(struct key){ last->aes, true });
	/* A small window is quicker, and is enough unless a fault is near the start. */
	for (int window = WINDOW / 4, i = 0; window <= WINDOW && !is_done(x); window *= 4) {
		list_keys(&keys, x->t, x->from, window);
		for (; i < keys.count && !is_done(x); i++)
			try_key(x, &keys.list[i]);
	}
}

/* Fall back to one round with no key.  After such a round, no key is sought again. */
bool find_block(struct block *b, const struct trace_text *t, struct shown *from)
{
	const struct block *last = last_block(t);
	struct search x = { t, from, { .end = from } };

	if (!last || last->aes.key_len)
		try_keys(&x);
	if (x.best.end == from && !(last && last->is_unfinished) && from->len == STATE_SIZE)
		try_forms(&x, &(struct key){}, from, KEYLESS_ROUND);
	*b = x.best;
	return b->end > from && may_follow(b, t);
}

/* A step that turns the wrong way is right for the other direction, so keep the best of each. */
int guess_blocks(struct block guesses[2 * MAX_GUESSES], const struct trace_text *t,
		 struct shown *from)
{
	int count = 0;

	for (int n = 0; n < 2; n++) {
		struct search x = { t, from, { .end = from }, guesses + count, 0, n ^ t->q->dir };

		try_keys(&x);
		count += x.count;
	}
	return count;
}
