// SPDX-License-Identifier: GPL-2.0
/* Solve for the map itself, where it is affine over GF(2), as that of any wiring is. */

#include "search.h"

#define MAX_TERMS	24
#define SPARE_STATES	8	/* beyond those that any affine map can be fitted to */

/* The input's bits and a constant 1, then the output's bits */
struct equation {
	u8 in[STATE_SIZE + 1], out[STATE_SIZE];
};

/* Kept reduced: rows[j] has a 1 at bit j, if it is there, and no other row has. */
struct system {
	struct equation rows[STATE_BITS + 1];
	int rank;
	size_t agree, disagree;	/* of the states that earlier ones predict */
};

static void subtract_if(bool condition, struct equation *e, const struct equation *row)
{
	for (size_t i = 0; condition && i < sizeof(*e); i++)
		((u8 *)e)[i] ^= ((const u8 *)row)[i];
}

static void add_state(struct system *sys, const u8 *in, const u8 *out)
{
	static const u8 zeros[STATE_SIZE];
	struct equation e = { .in[STATE_SIZE] = 1 };
	int pivot = 0;

	memcpy(e.in, in, STATE_SIZE);
	memcpy(e.out, out, STATE_SIZE);
	for (int bit = 0; bit <= STATE_BITS; bit++)
		subtract_if(get_bit(e.in, bit), &e, &sys->rows[bit]);
	while (pivot <= STATE_BITS && !get_bit(e.in, pivot))
		pivot++;
	if (pivot > STATE_BITS) {
		++*(memcmp(e.out, zeros, STATE_SIZE) ? &sys->disagree : &sys->agree);
		return;
	}
	for (int bit = 0; bit <= STATE_BITS; bit++)
		subtract_if(get_bit(sys->rows[bit].in, pivot), &sys->rows[bit], &e);
	sys->rows[pivot] = e;
	sys->rank++;
}

static bool is_whole(const struct state *st, const struct sample *s)
{
	int given = 0;

	for (int i = 0; i < STATE_SIZE; i++)
		given += st->given[i];
	return given == s->size;
}

/* For the claimed bytes less what m gives, or with no m for themselves */
static struct system *solve(const struct model *m, const struct sample *s)
{
	struct system *sys = pooled(sizeof(*sys));

	for (const struct state *st = s->states; st < s->states + s->count; st++) {
		struct trace trace = {};

		if (!is_whole(st, s))
			continue;
		if (m)
			model_run(m, st->in, s->size, &trace);
		xor_state(trace.out, st->claimed);
		add_state(sys, st->in, trace.out);
	}
	return sys;
}

static bool is_determined(const struct system *sys, int size)
{
	return sys->rank == 8 * size + 1 && !sys->disagree;
}

/* Whether what an input bit adds to an output bit is the same in each column, and only there */
static bool repeats_by_column(const struct affine *a, int size)
{
	for (int in = 0; in <= STATE_BITS; in = in + 1 == 8 * size ? STATE_BITS : in + 1)
		for (int i = 0; i < size; i++)
			if (a->adds[in][i] != (in == STATE_BITS ? a->adds[in][i % 4] :
					       i / 4 == in / 32 ? a->adds[in % 32][i % 4] : 0))
				return false;
	return true;
}

/* A few terms that an output bit's sum has too many or too few */
bool solve_terms(const struct model *m, const struct sample *s, int variant, struct fault *f)
{
	struct affine *a = pooled(sizeof(*a));
	struct system *sys = solve(m, s);
	int period, terms = 0;

	if (!is_determined(sys, s->size))
		return false;
	for (int in = 0; in <= STATE_BITS; in++)
		memcpy(a->adds[in], sys->rows[in].out, STATE_SIZE);
	period = repeats_by_column(a, s->size) ? 32 : 8 * s->size;
	describe(f, "terms too many or too few in the sums of every %s:",
		 period == 32 ? "column" : "state");
	for (int out = 0; out < period; out++) {
		for (int in = 0; in <= STATE_BITS && terms <= MAX_TERMS; in++) {
			if ((in >= period && in < STATE_BITS) || !get_bit(a->adds[in], out))
				continue;
			describe(f, "\n      bit %d of result byte %d is off by ",
				 out % 8, out / 8);
			describe(f, in < period ? "bit %d of input byte %d" : "1", in % 8, in / 8);
			terms++;
		}
	}
	f->model.terms = a;
	f->bits = 12 + 16 * terms;
	return terms && terms <= MAX_TERMS;
}

/* Without the map: a state with one byte that is not zero, beside the state of zeros */
static bool find_feeds(const struct sample *s, u8 feeds[STATE_SIZE][STATE_SIZE])
{
	const struct state *zero = NULL;
	unsigned int tried = 0;

	for (size_t n = 0; n < 2 * s->count; n++) {
		const struct state *st = &s->states[n % s->count];
		unsigned int set = 0;

		for (int i = 0; i < s->size; i++)
			set |= !!st->in[i] << i;
		if (!is_whole(st, s) || set & (set - 1))
			continue;
		zero = set ? zero : st;
		tried |= zero ? set : 0;
		for (int i = 0; set && zero && i < s->size; i++)
			feeds[__builtin_ctz(set)][i] |= st->claimed[i] ^ zero->claimed[i];
	}
	return tried == (1U << s->size) - 1;
}

static void show_feeds(u8 feeds[STATE_SIZE][STATE_SIZE], int size)
{
	int last = 0;

	puts("Which bytes feed which:");
	for (int out = 1; out <= size; out++) {
		bool same = out < size;

		for (int in = 0; in < size && same; in++)
			same = !feeds[in][out] == !feeds[in][last];
		if (same)
			continue;
		printf(out - last > 1 ? "  result bytes %d to %d" : "  result byte %d",
		       last, out - 1);
		printf(", from input bytes:");
		for (int in = 0; in < size; in++)
			if (feeds[in][last])
				printf(" %d", in);
		putchar('\n');
		last = out;
	}
}

void show_structure(const struct claim *claim)
{
	static const u8 zeros[STATE_SIZE];
	u8 feeds[STATE_SIZE][STATE_SIZE] = {};
	struct system *sys;
	struct sample s;

	take_sample(&s, claim, 2048);
	sys = solve(NULL, &s);
	if (sys->disagree)
		puts("The map is not linear over GF(2), nor affine: it is not wiring alone.");
	else if (!is_determined(sys, s.size) || sys->agree < SPARE_STATES)
		puts("There are too few states to tell whether the map is linear.");
	else if (memcmp(sys->rows[STATE_BITS].out, zeros, STATE_SIZE))
		puts("The map is linear over GF(2) but for a constant, so look at the wiring.");
	else
		puts("The map is linear over GF(2), so look at the wiring and the coefficients.");

	for (int i = 0; is_determined(sys, s.size) && i < 8 * s.size * s.size; i++)
		feeds[i / s.size / 8][i % s.size] |= sys->rows[i / s.size].out[i % s.size];
	if ((is_determined(sys, s.size) && sys->agree >= SPARE_STATES) || find_feeds(&s, feeds))
		show_feeds(feeds, s.size);
}
