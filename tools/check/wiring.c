// SPDX-License-Identifier: GPL-2.0
/* Solvers for where each byte or bit came from, before the mixing or after it */

#include <math.h>

#include "sample.h"

/* In one state, some unknown wiring has turned the source into the target. */
struct ends {
	u8 source[FROM_NOWHERE + 1], target[STATE_SIZE];
	bool known[STATE_SIZE];		/* for each byte of the target */
};

/*
 * Return the bytes on both sides of the unknown wiring.  For wiring before the mixing, get the
 * target by running the claim back through the inverse of the model's matrix.
 */
static struct ends find_ends(const struct model *m, const struct state *st, int size, bool before)
{
	const u8 *from = DATA(m, OUT), *matrix = DATA(m, MATRIX);
	u8 back[FROM_NOWHERE + 1] = {};
	struct trace trace;
	struct ends e = {};
	struct model undo;

	model_run(m, st->in, size, &trace);
	memcpy(e.source, before ? trace.read : trace.out, size);
	memcpy(e.source + FROM_INPUT, st->in, size);
	memcpy(e.target, st->claimed, size);
	memcpy(e.known, st->given, size);
	if (!before)
		return e;

	undo = right_model(*matrix == coefficient(MIXCOL_FORWARD, 0, 0));
	for (int i = 0; i < size; i++)
		back[from[i]] = i;
	apply_fault(&undo, &(struct fault){ IN, .kind = KIND(m, OUT), .data = back });
	DATA(&undo, DOUBLING) = DATA(m, DOUBLING);
	model_run(&undo, st->claimed, size, &trace);
	memcpy(e.target, trace.out, size);
	for (int i = 0; i < size; i++)
		for (int j = 0; j < 4; j++)
			e.known[i] = (!j || e.known[i]) && st->given[back[i / 4 * 4 + j]];
	return e;
}

/* Return the bits needed to list the bytes that moved and, if they differ, their sources. */
static double order_bits(const u8 *from, int size, int moved)
{
	int unchanged = 0, zero = 0, results = 0;
	unsigned int sources = 0;
	double bits = 7 + log2_choose(size, moved);

	for (int i = 0; i < size; i++) {
		unchanged += from[i] == FROM_INPUT + i;
		zero += from[i] == FROM_NOWHERE;
		results += from[i] < FROM_INPUT;
		sources |= from[i] < FROM_INPUT ? 1 << from[i] : 0;
	}
	if (unchanged == moved || zero == moved)
		return bits;
	if (sources == (1U << size) - 1)
		return bits + lgamma(moved + 1) / log(2);
	return bits + 1 + moved * log2(results == size ? size : 2 * size + 1);
}

static void describe_sources(struct fault *f, const u8 *from, int size)
{
	bool before = f->parts == IN, foreign = false;

	for (int i = 0; i < size; i++)
		foreign |= from[i] >= FROM_INPUT;
	describe(f, "bytes moved on %s%s:\n      %-18s", before ? "input" : "output",
		 !foreign ? "" : before ? " (- is zero)" : " (iN is input byte N, and - is zero)",
		 before ? "mixed as byte" : "claimed byte");
	for (int i = 0; i < size; i++)
		describe(f, "%4d", i);
	describe(f, "\n      %-18s", before ? "is input byte" : "is result byte");
	for (int i = 0; i < size; i++) {
		char cell[8];

		sprintf(cell, "%s%d", from[i] < FROM_INPUT ? "" : "i", from[i] % STATE_SIZE);
		describe(f, "%4s", from[i] < FROM_NOWHERE ? cell : "-");
	}
}

/* Name the bytes whose source is first + step * i, if no other byte has moved. */
static bool describe_list(struct fault *f, int size, int first, int step, const char *what)
{
	const u8 *from = f->data;
	int beside = 0, on_diagonal = 0;

	for (int i = 0; i < size; i++) {
		if (from[i] != i && from[i] != first + step * i)
			return false;
		*(i % 5 ? &beside : &on_diagonal) += from[i] != i;
	}
	/* Of the 12 bytes beside the diagonal, one or two may equal their results by chance. */
	if (first == FROM_INPUT && !on_diagonal && beside >= 10)
		describe(f,
			 "only the diagonal computed, as when one index serves for row and column;\n      ");
	describe(f, "bytes left %s:", what);
	for (int i = 0; i < size; i++)
		if (from[i] != i)
			describe(f, " %d", i);
	return true;
}

bool solve_order(const struct model *m, const struct sample *s, int variant, struct fault *f)
{
	/* Sets of sources, with a bit for each */
	u64 places = (1ULL << s->size) - 1, zero = 1ULL << FROM_NOWHERE, unused = places;
	u64 possible = places | zero | (f->parts == OUT ? places << FROM_INPUT : 0);
	u64 misfits[STATE_SIZE] = {};
	u8 *from = pooled(STATE_SIZE);
	int moved = 0;

	for (const struct state *st = s->states; st < s->states + s->count; st++) {
		struct ends e = find_ends(m, st, s->size, f->parts == IN);

		for (int i = 0; i < s->size; i++)
			for (int j = 0; j <= FROM_NOWHERE && e.known[i]; j++)
				misfits[i] |= (u64)(e.target[i] != e.source[j]) << j;
	}
	for (int i = 0; i < s->size; i++)
		unused &= misfits[i] | ~(1ULL << i);
	for (int i = 0; i < s->size; i++) {
		u64 fits = possible & ~misfits[i], own = 1ULL << i;

		/* Prefer its own place, then being left unchanged or zero, then a free source. */
		from[i] = __builtin_ctzll(fits & own ?: fits & (own << FROM_INPUT | zero) ?:
					  fits & unused ?: fits ?: own);
		unused &= ~(1ULL << from[i]);
		moved += from[i] != i;
	}
	if (!moved)
		return false;
	f->data = from;
	f->bits = order_bits(from, s->size, moved);
	if (f->parts == IN || !(describe_list(f, s->size, FROM_INPUT, 1, "unchanged") ||
				describe_list(f, s->size, FROM_NOWHERE, 0, "zero")))
		describe_sources(f, from, s->size);
	return true;
}

/*
 * A bit's signature is the XOR of a random word for each time that the bit is 1, so two
 * bits that are always equal have the same signature.
 */
struct signatures {
	u64 source[STATE_BITS + 1], target[STATE_BITS];
	u64 one;		/* of a bit that is always 1 */
	size_t seen, wrong;	/* how many periods were seen, and bits were wrong */
	int period;		/* bits after which the wires repeat */
};

static void observe(struct signatures *g, const struct ends *e, int size)
{
	for (int at = 0; at < size; at += g->period / 8) {
		u64 word = (g->seen + 1) * 0x9e3779b97f4a7c15;

		if (memchr(e->known + at, false, g->period / 8))
			continue;
		word = (word ^ word >> 29) * 0xbf58476d1ce4e5b9;
		word ^= word >> 32;
		g->seen++;
		g->one ^= word;
		for (int bit = 0; bit < g->period; bit++) {
			g->source[bit] ^= word & -(u64)get_bit(e->source + at, bit);
			g->target[bit] ^= word & -(u64)get_bit(e->target + at, bit);
			g->wrong += get_bit(e->source + at, bit) != get_bit(e->target + at, bit);
		}
	}
}

/* Prefer the bit itself, then a constant, its partner in a swap, any bit, and any inverted. */
static int find_source(const struct signatures *g, int bit, bool *flip)
{
	int best = bit, best_rank = 5;

	*flip = false;
	for (int i = 0; i <= g->period; i++) {
		int from = i < g->period ? i : STATE_BITS, rank;
		u64 rest = g->source[from] ^ g->target[bit];

		if (rest && rest != g->one)
			continue;
		rank = from == bit ? 0 : from == STATE_BITS ? 1 : rest ? 4 :
		       g->target[from] == g->source[bit] ? 2 : 3;
		if (rank < best_rank) {
			best = from;
			best_rank = rank;
			*flip = rest;
		}
	}
	return best;
}

/* Return the bits that it takes to write the mask down. */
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

/* The variant says whether the same wires are wrong in each byte, column or state. */
bool solve_wires(const struct model *m, const struct sample *s, int variant, struct fault *f)
{
	u8 masks[3][STATE_SIZE] = {};	/* stuck at 0, stuck at 1, inverted */
	int period = 8 << 2 * variant, changed = 0;
	struct signatures g = { .period = period };
	struct wiring w = {};

	if (8 * s->size % period)
		return false;
	for (const struct state *st = s->states; st < s->states + s->count; st++) {
		struct ends e = find_ends(m, st, s->size, f->parts == WIRES_IN);

		observe(&g, &e, s->size);
	}
	for (int bit = 0; bit < period && g.seen > 1; bit++) {
		bool flip;
		int from = find_source(&g, bit, &flip);

		changed += from != bit || flip;
		if (from == STATE_BITS || flip)
			masks[from == STATE_BITS ? flip : 2][bit / 8] |= 1 << bit % 8;
		for (int at = 0; at < 8 * s->size; at += period) {
			w.from[at + bit] = from == STATE_BITS ? from : at + from;
			w.flip[(at + bit) / 8] |= flip << bit % 8;
		}
	}
	/* Unless some bit is wrong twice, stray errors explain it as well as wires do. */
	if (!changed || g.wrong <= (size_t)changed)
		return false;

	f->data = memcpy(pooled(sizeof(w)), &w, sizeof(w));
	f->bits = 8;
	describe(f, "the same %s bits wrong in every %s:",
		 f->parts == WIRES_IN ? "input" : "output",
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
