// SPDX-License-Identifier: GPL-2.0
/* The messages about a trace, for each exit status */

#include "trace-steps.h"

size_t count_steps(const struct trace_text *t, enum aes_step step)
{
	struct truth truth;
	size_t count = 0;

	for_each_block(b, t) {
		compute_truth(&truth, &b->aes);
		for_each_fact(f, &truth)
			count += f->step == step && f->place > b->first.place &&
				 f->place <= b->last.place;
	}
	return count;
}

static void show_coverage(const struct trace_text *t)
{
	const struct block *last = last_block(t);
	bool is_whole = true;

	for_each_block(b, t)
		is_whole &= b->first.role == INPUT && b->last.role == OUTPUT;
	if (!last->key_is_certain)
		puts("With no key, rounds count from the first in this text.\n"
		     "The key schedule, and any other rounds, are not covered.");
	else if (!is_whole)
		printf("Only rounds %d to %d of %d are covered, as far as they are printed.\n",
		       last->first.keys, last->last.round, aes_rounds(last->aes.key_len));
	else if (t->count == 1)
		printf("Right: every value is that of AES-%zu.\n", 8 * last->aes.key_len);
	else
		printf("Right: every value is that of AES, in %zu blocks.\n", t->count);
}

void show_right(const struct trace_text *t)
{
	size_t rounds[2] = {}, total;

	for_each_block(b, t)
		rounds[b->aes.inverse] += b->aes.key_len && b->last.round > b->first.keys ?
					  b->last.round - (b->first.keys ?: 1) + 1 : 1;
	total = rounds[0] + rounds[1];
	printf("A trace of %s: %zu round%s.\n", !rounds[0] ? "decryption" :
	       rounds[1] ? "encryption and decryption" : "encryption", total, plural(total));
	for (enum aes_step step = AES_SUB; step <= AES_ADD_KEY; step++) {
		size_t count = count_steps(t, step);

		printf("%s is ", aes_step_name(step, !rounds[0]));
		printf(count ? "right in %zu of %zu.\n" : "not judged.\n", count, count);
	}
	show_coverage(t);
}

static void show_mixes(const struct suspect *x)
{
	struct claim mixes = collect_mixes(x);
	size_t rounds = mixes.len / STATE_SIZE;

	printf("%s, in %zu round%s from there on:\n", aes_step_name(AES_MIX, mixes.dir), rounds,
	       plural(rounds));
	judge(&mixes, &x->t->q->format);
	claim_free(&mixes);
}

void show_suspect(const struct suspect *x)
{
	const struct fact *expected = x->expected;
	const struct block *b = &x->block;
	u32 line = x->s->value->line;
	bool is_next;
	int round;

	printf("A trace of %scryption.\n", b->aes.inverse ? "de" : "en");
	if (!x->s->len) {
		printf("A state is damaged, or has unknown values, on line %u.\n", line);
		return;
	}
	round = expected->round + (b->aes.key_len ? 0 : x->t->count - KEYLESS_ROUND);
	is_next = expected->place == b->last.place + 1 + (expected->step == AES_ADD_KEY);
	printf("The first wrong %s %s, in round %d, on line %u.\n",
	       expected->role == KEY ? "value is" :
	       is_next ? "step is" : "value is the state after",
	       aes_step_name(expected->step, b->aes.inverse), round, line);
	show_state(b->last.bytes, expected->bytes, bytes_in(b, x->s), &x->t->q->format);
	if (!b->aes.key_len)
		puts("With no key, rounds count from the first in this text.");
	if (x->slips.certain)
		show_slips(&x->slips, x->explained);
	else if (expected == next_mixing(x))
		show_mixes(x);
}

static void to_hex(char *text, const u8 *bytes, size_t len)
{
	for (size_t i = 0; i < len; i++)
		sprintf(text + 2 * i, "%02x", bytes[i]);
}

void show_doubt(const struct trace_text *t, struct doubt d)
{
	char key[2 * AES_MAX_KEY + 1] = "KEY", input[2 * STATE_SIZE + 1] = "BLOCK";
	const struct block *b = t->blocks;

	if (d.value)
		warn("line %u: %s", d.value->line, d.why);
	else
		warn("%s", d.why);
	while (d.value && b < last_block(t) && b[1].begin->value <= d.value)
		b++;
	if (b->key_is_certain)
		to_hex(key, b->aes.key, b->aes.key_len);
	else if (t->q->key_len)
		to_hex(key, t->q->key, t->q->key_len);
	else
		warn("nothing in this trace confirms a key; give it with --key");
	if (b->key_is_certain && b->first.role == INPUT)
		to_hex(input, b->aes.input, STATE_SIZE);
	/* A value after the output may be of a further block, which was not found. */
	warn("compare %s with the true trace: mixcol explain --key %s%s%s %s",
	     b->last.role == OUTPUT && d.value > b->end[-1].value ? "the block above it" : "it",
	     key, b->aes.inverse ? " --inverse" : "", t->has_grids ? " --rows" : "", input);
}
