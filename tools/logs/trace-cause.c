// SPDX-License-Identifier: GPL-2.0
/* The cause of a trace's first wrong value: a slip in AES, or a fault of MixColumns */

#include "cipher.h"
#include "trace-steps.h"

#define MAX_MIXES	9	/* MixColumns in the shortest cipher */

const struct fact *next_mixing(const struct suspect *x)
{
	for_each_fact(f, &x->truth)
		if (f->role == STATE && f->step == AES_MIX && f->keys == x->block.last.keys &&
		    f->place > x->block.last.place)
			return f;
	return NULL;
}

/* The pairs of values are those with the labels of the suspect and of the state before it. */
struct claim collect_mixes(const struct suspect *x)
{
	const struct block *b = &x->block;
	struct claim mixes = { b->aes.inverse, .size = STATE_SIZE };
	bool has_own_label = !same_label(x->before, x->s);
	const struct fact *mixed = next_mixing(x);
	u8 input[STATE_SIZE], right[STATE_SIZE];
	ptrdiff_t gap = x->s - x->before;

	for (const struct shown *s = x->before; mixed && s + gap < x->t->end; s++) {
		if (same_label(s, x->before) && same_label(s + gap, x->s) && s->len && s[gap].len) {
			memcpy(input, bytes_in(b, s), STATE_SIZE);
			for (const struct fact *f = mixed - (mixed->place - b->last.place) + 1;
			     f < mixed; f++)
				aes_apply(f->step, b->aes.inverse, input);
			aes_apply(AES_MIX, b->aes.inverse, memcpy(right, input, STATE_SIZE));
			add_record(&mixes, input, right, bytes_in(b, s + gap), STATE_SIZE,
				   s[gap].value->line);
		}
		if (!has_own_label || s > x->before + WINDOW ||
		    mixes.len / STATE_SIZE + mixed->round > MAX_MIXES + !b->aes.key_len)
			break;
	}
	return mixes;
}

/* Tell whether to believe the slips.  A guessed block may itself have the wrong key or input. */
static bool is_convincing(const struct suspect *x)
{
	const struct finding *f = x->slips.findings;

	return !x->block.is_guess ||
	       (!(f->parts & CALL) && !DATA(&f->model, KEY_LAYOUT) &&
		!DATA(&f->model, INPUT_LAYOUT) && 4 * f->misses <= (size_t)x->explained);
}

/* Return whether slips give the values from the suspect on. */
static bool seek_slips(struct suspect *x, typeof(find_slips) *find)
{
	u8 values[LATER_VALUES][STATE_SIZE];

	x->explained = 0;
	for (const struct shown *s = x->s; s < x->t->end && x->explained < LATER_VALUES; s++)
		if (s->len == STATE_SIZE)
			memcpy(values[x->explained++], bytes_in(&x->block, s), STATE_SIZE);
	x->slips.certain = find(&x->slips, &x->block.aes, *values, x->explained) &&
			   is_convincing(x);
	return x->slips.certain;
}

static bool slip_gives(const struct suspect *x, const struct shown *s)
{
	struct aes_trace faulty;

	cipher_run(&x->slips.findings->model, &x->block.aes, &faulty);
	return aes_find_value(&faulty, bytes_in(&x->block, s)) || layouts_of(s, faulty.output);
}

/* Look for slips.  If any fit, set x->expected to the true value of the step that went wrong. */
void find_cause(struct suspect *x)
{
	const struct aes_value *wrong;
	struct aes_trace faulty;

	if (!seek_slips(x, find_slips))
		return;
	cipher_run(&x->slips.findings->model, &x->block.aes, &faulty);
	wrong = aes_find_value(&faulty, bytes_in(&x->block, x->s));
	for_each_fact(f, &x->truth) {
		x->expected = f;
		if (f->role == OUTPUT ||
		    (wrong && f->step == wrong->step && f->round == wrong->round))
			break;
	}
}

/*
 * Of the guessed blocks, take the one that a single slip explains best.  The slip must also give
 * the first value that no guess accounts for, or a right value might be blamed.
 */
bool guess_by_slip(struct suspect *x, const struct trace_text *t, struct shown *from,
		   const struct shown *stray)
{
	struct block guesses[2 * MAX_GUESSES], *best = NULL;
	int count = guess_blocks(guesses, t, from);
	size_t fewest = SIZE_MAX;
	bool ends_right = false;

	for (struct block *b = guesses; b < guesses + count; b++) {
		stray = b->end > stray ? b->end : stray;
		ends_right |= !b->steps && take_suspect(x, t, b) && output_follows(x, WINDOW);
	}
	for (struct block *b = guesses; b < guesses + count && fewest && stray < t->end; b++) {
		if (take_suspect(x, t, b) && x->s->len && seek_slips(x, find_one_slip) &&
		    x->slips.findings->misses < fewest && slip_gives(x, stray)) {
			fewest = x->slips.findings->misses;
			best = b;
		}
	}
	if (best && take_suspect(x, t, best))
		find_cause(x);
	/* If the output is right, a wrong schedule before the states may only be misprinted. */
	return best && !(ends_right && x->expected && x->expected->role == KEY);
}
