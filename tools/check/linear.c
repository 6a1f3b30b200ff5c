// SPDX-License-Identifier: GPL-2.0
/* Linear equations over GF(2), solved for a whole matrix or for the map itself */

#include "sample.h"

#define MAX_TERMS	24
#define SPARE_STATES	8	/* beyond those that any affine map can be fitted to */

static const u8 zeros[STATE_SIZE];

/* A linear map takes in to out.  The bit after the first 128 of in stands for a constant. */
struct equation {
	u8 in[STATE_SIZE + 1], out[STATE_SIZE];
};

/* Each row has a 1 at its pivot, where all later rows have a 0. */
struct system {
	struct equation rows[STATE_BITS + 1];
	int pivots[STATE_BITS + 1], rank;
	size_t agree, disagree;	/* of the equations that earlier ones predict */
};

/* Eliminate the known pivots from e.  If e->out was zero, it becomes the image of e->in. */
static void reduce(const struct system *sys, struct equation *e)
{
	for (int r = 0; r < sys->rank; r++) {
		if (get_bit(e->in, sys->pivots[r])) {
			xor_state(e->in, sys->rows[r].in);
			e->in[STATE_SIZE] ^= sys->rows[r].in[STATE_SIZE];
			xor_state(e->out, sys->rows[r].out);
		}
	}
}

static void add_equation(struct system *sys, struct equation e)
{
	int pivot = 0;

	reduce(sys, &e);
	while (pivot <= STATE_BITS && !get_bit(e.in, pivot))
		pivot++;
	if (pivot > STATE_BITS) {
		++*(memcmp(e.out, zeros, STATE_SIZE) ? &sys->disagree : &sys->agree);
		return;
	}
	sys->pivots[sys->rank] = pivot;
	sys->rows[sys->rank++] = e;
}

/*
 * Solve for the four coefficients of a row.  The sums are linear in the 32 bits of those, so
 * express the claimed sums as an XOR of what each bit contributes.
 */
static bool solve_row(const struct model *m, const struct sum *sums, size_t n, int row,
		      bool circulant, u8 *coefficients)
{
	struct equation bits[32] = {}, claimed = {};
	struct system sys = {};
	int used = 0;

	for (const struct sum *sum = sums; sum < sums + n && used < STATE_SIZE; sum++) {
		if (sum->at % 4 != row && !circulant)
			continue;
		for (int bit = 0; bit < 32; bit++) {
			u8 factor = sum->column[(bit / 8 + sum->at - row) & 3];

			bits[bit].in[used] = model_product(m, 1 << bit % 8, factor);
		}
		claimed.in[used++] = sum->claimed;
	}
	for (int bit = 0; bit < 32; bit++) {
		bits[bit].out[bit / 8] = 1 << bit % 8;
		add_equation(&sys, bits[bit]);
	}
	reduce(&sys, &claimed);
	memcpy(coefficients, claimed.out, 4);
	return sys.rank == 32;
}

/* Solve for an arbitrary matrix, or for an arbitrary circulant one. */
bool solve_matrix(const struct model *m, const struct sample *s, int circulant, struct fault *f)
{
	int unknowns = circulant ? 4 : 16, changed = 0, large = 0;
	const u8 *right = DATA(m, MATRIX);
	struct sum sums[4 * STATE_SIZE];
	size_t n = list_sums(m, s, sums, ARRAY_SIZE(sums));
	u8 *matrix = pooled(16);

	for (int i = 0; i < 16; i++) {
		if (i >= unknowns)
			matrix[i] = matrix[(i - i / 4) & 3];
		else if (i % 4 == 0 && !solve_row(m, sums, n, i / 4, circulant, matrix + i))
			return false;
		changed += i < unknowns && matrix[i] != right[i];
		large |= matrix[i] > 15;
	}
	f->data = matrix;
	f->bits = 8 + log2_choose(unknowns, changed) + changed * (large ? 8 : 4);
	describe(f, "another matrix:");
	for (const u8 *k = matrix; k < matrix + 16; k += 4)
		describe(f, "\n      %02x %02x %02x %02x", k[0], k[1], k[2], k[3]);
	/* solve_coefficient() describes a single wrong entry better. */
	return changed > 1;
}

static bool is_whole(const struct state *st, const struct sample *s)
{
	return !memchr(st->given, false, min_t(size_t, s->size, STATE_SIZE));
}

/*
 * Fit an affine map to the claimed bytes, less what m gives if there is an m.  Return it if
 * it is the only one that fits, and otherwise NULL.
 */
static struct affine *fit_map(struct system *sys, const struct model *m, const struct sample *s)
{
	struct affine *map = pooled(sizeof(*map));

	for (const struct state *st = s->states; st < s->states + s->count; st++) {
		struct equation e = { .in[STATE_SIZE] = 1 };
		struct trace trace = {};

		if (m)
			model_run(m, st->in, s->size, &trace);
		memcpy(e.in, st->in, STATE_SIZE);
		xor_state(memcpy(e.out, trace.out, STATE_SIZE), st->claimed);
		if (is_whole(st, s))
			add_equation(sys, e);
	}
	for (int bit = 0; bit <= STATE_BITS; bit++) {
		struct equation e = {};

		e.in[bit / 8] = 1 << bit % 8;
		reduce(sys, &e);
		memcpy(map->adds[bit], e.out, STATE_SIZE);
	}
	return sys->rank == 8 * s->size + 1 && !sys->disagree ? map : NULL;
}

/* Tell whether an input bit adds the same to its own column in each column, and to no other. */
static bool repeats_by_column(const struct affine *a, int size)
{
	for (int in = 0; in <= STATE_BITS; in = in + 1 == 8 * size ? STATE_BITS : in + 1)
		for (int i = 0; i < size; i++)
			if (a->adds[in][i] != (in == STATE_BITS ? a->adds[in][i % 4] :
					       i / 4 == in / 32 ? a->adds[in % 32][i % 4] : 0))
				return false;
	return true;
}

/* Find a few terms that the sums of the output bits have too many or too few. */
bool solve_terms(const struct model *m, const struct sample *s, int variant, struct fault *f)
{
	struct affine *a = fit_map(&(struct system){}, m, s);
	int period, terms = 0;

	if (!a)
		return false;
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
	f->data = a;
	f->bits = 12 + 16 * terms;
	return terms && terms <= MAX_TERMS;
}

/* Where there is no map, compare the states that have one byte set with the state of zeros. */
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
	u8 feeds[STATE_SIZE][STATE_SIZE] = {};
	struct system sys = {};
	struct affine *map;
	struct sample s;

	take_sample(&s, claim, 2048);
	map = fit_map(&sys, NULL, &s);
	map = sys.agree >= SPARE_STATES ? map : NULL;
	if (sys.disagree)
		puts("The map is not linear over GF(2), nor affine: it is not wiring alone.");
	else if (!map)
		puts("There are too few states to tell whether the map is linear.");
	else if (memcmp(map->adds[STATE_BITS], zeros, STATE_SIZE))
		puts("The map is linear over GF(2) but for a constant, so look at the wiring.");
	else
		puts("The map is linear over GF(2), so look at the wiring and the coefficients.");

	for (int bit = 0; map && bit < 8 * s.size; bit++)
		for (int i = 0; i < s.size; i++)
			feeds[bit / 8][i] |= map->adds[bit][i];
	if (map || find_feeds(&s, feeds))
		show_feeds(feeds, s.size);
}
