// SPDX-License-Identifier: GPL-2.0
/* Try every named fault and every pair, solve for parameters, and keep the weightiest. */

#include "search.h"

#define SEARCH_STATES	6	/* every model runs on these */
#define JUDGE_STATES	2048	/* and the best models on these */
#define RIVAL_BITS	4	/* another cause may be this much rarer, and still be named */

static const struct {
	solver *solve;
	int variants;
	unsigned int part;
} solvers[] = {
	{ solve_coefficient, COEFFICIENT_VARIANTS, MATRIX }, { solve_matrix, 2, MATRIX },
	{ solve_output, 1, OUT }, { solve_input, 1, IN },
};

static void keep(struct diagnosis *d, const struct finding *f)
{
	int at = d->count;

	while (at && d->findings[at - 1].weight < f->weight)
		at--;
	if (at == MAX_FINDINGS)
		return;
	d->count += d->count < MAX_FINDINGS;
	memmove(&d->findings[at + 1], &d->findings[at], (d->count - 1 - at) * sizeof(*f));
	d->findings[at] = *f;
}

/* Make f the base with one more fault, and keep it if it counts. */
static void extend(struct diagnosis *d, const struct sample *s, struct finding *f,
		   const struct finding *base, const struct fault *fault)
{
	f->model = base->model;
	apply_fault(&f->model, fault);
	f->bits = base->bits + fault->bits + !!base->nfaults;
	f->nfaults = base->nfaults + 1;
	/* A fault that explains nothing more is no part of the cause. */
	if (!weigh(f, s) || f->misses >= base->misses)
		return;
	memcpy(f->faults, base->faults, base->nfaults * sizeof(*fault));
	f->faults[base->nfaults] = *fault;
	keep(d, f);
}

static void solve_rest(struct diagnosis *d, const struct sample *s, const struct finding *base)
{
	struct finding f;
	struct fault fault;

	for (size_t n = 0; n < ARRAY_SIZE(solvers) && base->misses; n++) {
		if (base->nfaults && base->faults[0].parts & solvers[n].part)
			continue;
		for (int variant = 0; variant < solvers[n].variants; variant++) {
			fault.parts = solvers[n].part;
			fault.model = base->model;
			fault.text[0] = 0;
			if (solvers[n].solve(&base->model, s, variant, &fault))
				extend(d, s, &f, base, &fault);
		}
	}
}

static void search(struct diagnosis *d, const struct sample *s, const struct finding *none,
		   enum mixcol_dir dir)
{
	static struct fault faults[MAX_FAULTS];
	int count = list_faults(faults, dir, s->size);
	struct finding one, two;

	solve_rest(d, s, none);
	for (int i = 0; i < count; i++) {
		extend(d, s, &one, none, &faults[i]);
		one.faults[0] = faults[i];
		if (one.misses > s->given / 3 || one.misses >= s->wrong)
			one.misses = s->given + 1;	/* weigh() stopped counting */
		for (int j = 0; j < i && one.misses; j++)
			if (!(faults[i].parts & faults[j].parts))
				extend(d, s, &two, &one, &faults[j]);
		solve_rest(d, s, &one);
	}
}

/* What shows only over many states: single table entries, and single wires */
static void refine(struct diagnosis *d, const struct sample *s, const struct finding *base,
		   struct patch *patch)
{
	struct fault tables = { TABLES, .model = base->model };
	struct fault bits = { BITS, .model = base->model };
	struct finding f;

	if (base->misses && solve_tables(&base->model, s, patch, &tables))
		extend(d, s, &f, base, &tables);
	if (base->misses && solve_bits(&base->model, s, 0, &bits))
		extend(d, s, &f, base, &bits);
}

static bool same_bytes(const struct finding *a, const struct finding *b, const struct sample *s)
{
	struct trace x, y;

	for (const struct state *st = s->states; st < s->states + s->count; st++) {
		model_run(&a->model, st->in, s->size, &x);
		model_run(&b->model, st->in, s->size, &y);
		for (int i = 0; i < s->size; i++)
			if (st->given[i] && x.out[i] != y.out[i])
				return false;
	}
	return true;
}

/* No more complicated than the best, and not to be told from it by this claim */
static bool is_rival(const struct finding *f, const struct finding *best, const struct sample *s)
{
	return f->nfaults <= best->nfaults && f->bits <= best->bits + RIVAL_BITS &&
	       same_bytes(f, best, s);
}

void diagnose(struct diagnosis *d, const struct claim *claim)
{
	static struct finding found[MAX_FINDINGS];
	struct finding none = { right_model(claim->dir), .misses = SIZE_MAX };
	struct sample s;
	int count, kept = 0;

	d->count = 0;
	take_sample(&s, claim, SEARCH_STATES);
	search(d, &s, &none, claim->dir);
	free(s.states);

	take_sample(&s, claim, JUDGE_STATES);
	count = d->count;
	memcpy(found, d->findings, count * sizeof(*found));
	d->count = 0;
	refine(d, &s, &none, &d->patches[0]);
	for (int i = 0; i < count; i++) {
		if (!weigh(&found[i], &s))
			continue;
		keep(d, &found[i]);
		if (++kept < (int)ARRAY_SIZE(d->patches))
			refine(d, &s, &found[i], &d->patches[kept]);
	}

	count = d->count;
	d->count = !!count;
	for (int i = 1; i < count; i++)
		if (is_rival(&d->findings[i], &d->findings[0], &s))
			d->findings[d->count++] = d->findings[i];
	/* One wrong byte is a slip of the pen as often as anything else. */
	d->certain = count && d->findings[0].weight >= CAUSE_BITS && s.fresh_wrong > 1;
	free(s.states);
}
