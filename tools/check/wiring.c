// SPDX-License-Identifier: GPL-2.0
/*
 * Solve for the wires before or after the step: bits that are swapped, stuck or inverted.
 * Each bit gets a signature, the XOR of a random word for each time that it is 1, so two
 * bits that are always equal have the same one.
 */

#include <math.h>

#include "search.h"

struct signatures {
	u64 source[STATE_BITS + 1], target[STATE_BITS];
	u64 one;		/* of a bit that is always 1 */
	size_t seen, wrong;	/* periods, and bits that differ */
	int period;		/* the wires repeat after this many bits */
};

static void observe(struct signatures *g, const u8 *source, const u8 *target, const bool *known,
		    int size)
{
	for (int at = 0; at < size; at += g->period / 8) {
		u64 word = (g->seen + 1) * 0x9e3779b97f4a7c15;

		if (memchr(known + at, false, g->period / 8))
			continue;
		word = (word ^ word >> 29) * 0xbf58476d1ce4e5b9;
		word ^= word >> 32;
		g->seen++;
		g->one ^= word;
		for (int bit = 0; bit < g->period; bit++) {
			g->source[bit] ^= word & -(u64)get_bit(source + at, bit);
			g->target[bit] ^= word & -(u64)get_bit(target + at, bit);
			g->wrong += get_bit(source + at, bit) != get_bit(target + at, bit);
		}
	}
}

/* Its own bit if that fits, also inverted; then none; then its partner in a swap; then any */
static int find_source(const struct signatures *g, int bit, bool *flip)
{
	for (int pass = 0; pass < 5; pass++) {
		for (int from = 0; from <= STATE_BITS; from++) {
			u64 rest = g->source[from] ^ g->target[bit];

			if (pass == 0 ? from != bit : pass == 1 ? from != STATE_BITS :
			    from >= g->period || (pass == 2 && g->target[from] != g->source[bit]))
				continue;
			*flip = rest;
			if (!rest || (rest == g->one && pass != 2 && pass != 3))
				return from;
		}
	}
	*flip = false;
	return bit;
}

/* Returns the bits that it takes to write the mask down. */
static double describe_mask(struct fault *f, const u8 *mask, int len, const char *what)
{
	int set = 0, bytes = 0;

	for (int i = 0; i < len; i++) {
		set += __builtin_popcount(mask[i]);
		bytes += !!mask[i];
	}
	for (int i = 0; i < len && set; i++)
		describe(f, "%s%-*s %02x", i ? "" : "\n      ", i ? 0 : 11, i ? "" : what, mask[i]);
	return set ? 2 + fmin(log2_choose(8 * len, set) + set, len + 8 * bytes) : 0;
}

static void describe_bit(struct fault *f, const char *before, int bit, int period)
{
	describe(f, period > 8 ? "%sbit %d of byte %d" : "%sbit %d", before, bit % 8, bit / 8);
}

static bool choose_wires(const struct signatures *g, int size, int side, struct fault *f)
{
	u8 masks[3][STATE_SIZE] = {};	/* stuck at 0, stuck at 1, inverted */
	int period = g->period, changed = 0;
	struct wiring w = {};

	for (int bit = 0; bit < period && g->seen > 1; bit++) {
		bool flip;
		int from = find_source(g, bit, &flip);

		changed += from != bit || flip;
		if (from == STATE_BITS || flip)
			masks[from == STATE_BITS ? flip : 2][bit / 8] |= 1 << bit % 8;
		for (int at = 0; at < 8 * size; at += period) {
			w.from[at + bit] = from == STATE_BITS ? from : at + from;
			w.flip[(at + bit) / 8] |= flip << bit % 8;
		}
	}
	/* Where no bit is wrong twice, a slip explains it as well as a wire. */
	if (!changed || g->wrong <= (size_t)changed)
		return false;

	f->model.wires[side] = memcpy(pooled(sizeof(w)), &w, sizeof(w));
	f->bits = 8;
	describe(f, "the same %s bits wrong in every %s:", side ? "output" : "input",
		 period == 8 ? "byte" : period == 32 ? "column" : "state");
	for (int bit = 0; bit < period; bit++) {
		int from = w.from[bit];
		bool swap = from < STATE_BITS && w.from[from] == bit;

		if (from == STATE_BITS || from == bit || (swap && from < bit))
			continue;
		describe_bit(f, "\n      ", bit, period);
		describe_bit(f, swap ? " swapped with " : " taken from ", from, period);
		f->bits += 2 * log2(period) + !swap;
	}
	f->bits += describe_mask(f, masks[0], period / 8, "stuck at 0");
	f->bits += describe_mask(f, masks[1], period / 8, "stuck at 1");
	f->bits += describe_mask(f, masks[2], period / 8, "XORed with");
	return true;
}

static bool solve_wires(const struct model *m, const struct sample *s, int variant, int side,
			struct fault *f)
{
	struct signatures g = { .period = 8 << 2 * variant };
	bool known[STATE_SIZE];
	u8 mixed[STATE_SIZE];
	struct trace trace;

	if (8 * s->size % g.period)
		return false;
	for (const struct state *st = s->states; st < s->states + s->count; st++) {
		if (side) {
			model_run(m, st->in, s->size, &trace);
			observe(&g, trace.out, st->claimed, st->given, s->size);
			continue;
		}
		for (int i = 0; i < s->size; i++)
			trace.out[i] = model_input(m, st->in, i);
		undo_step(m, st, s->size, mixed, known);
		observe(&g, trace.out, mixed, known, s->size);
	}
	return choose_wires(&g, s->size, side, f);
}

bool solve_wires_in(const struct model *m, const struct sample *s, int variant, struct fault *f)
{
	return solve_wires(m, s, variant, 0, f);
}

bool solve_wires_out(const struct model *m, const struct sample *s, int variant, struct fault *f)
{
	return solve_wires(m, s, variant, 1, f);
}
