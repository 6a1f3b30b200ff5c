// SPDX-License-Identifier: GPL-2.0
/*
 * The search for the cause of a wrong claim
 *
 * It tries the named faults alone, in pairs and in threes, solves for parameters, and adds to
 * the best findings whatever explains more.
 */

#include "search.h"

#define SEARCH_STATES	6	/* states that every model runs on */
#define JUDGE_STATES	2048	/* states that the best models run on */
#define REFINED		4	/* best findings that may gain a fault in each round */
#define RIVAL_BITS	4	/* extra rarity up to which another cause is named too */
#define COMMON_BITS	11	/* rarest fault that solvers run on top of */
#define TRIPLE_BITS	25	/* greatest rarity of three faults together */

/* The first variants of a solver are quick.  The rest run only on the best findings. */
static const struct {
	solver *solve;
	int variants, quick;
	u32 part;
	u32 excluded;		/* parts whose faults keep it from working */
} solvers[] = {
	{ solve_coefficient, 4, 4, MATRIX },
	{ solve_matrix, 2, 2, MATRIX, PRODUCT | SUM | WIRES_OUT | TERMS | TABLES },
	{ solve_order, 1, 1, OUT, WIRES_OUT | TERMS },
	{ solve_order, 1, 1, IN, SUBSTITUTE | WIRES_IN | WIRES_OUT | TERMS },
	{ solve_wires, 3, 2, WIRES_IN, WIRES_OUT | TERMS },
	{ solve_wires, 3, 2, WIRES_OUT, TERMS },
	{ solve_forgotten, 128, 0, DOUBLING, PRODUCT },
	{ solve_tables, 1, 0, TABLES },
	{ solve_terms, 1, 0, TERMS },
};

struct search {
	struct diagnosis *d;
	struct sample s;
	const struct fault *named;
	int count;
};

void keep_finding(struct diagnosis *d, const struct finding *f)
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

static bool is_solved(const struct diagnosis *d)
{
	return d->count && !d->findings[0].misses && d->findings[0].weight >= CAUSE_BITS;
}

static bool can_add(const struct finding *base, unsigned int parts)
{
	return base->misses && !(base->parts & parts) && base->nfaults < MAX_PARTS;
}

struct finding with_fault(const struct finding *base, const struct fault *fault)
{
	struct finding f = *base;

	apply_fault(&f.model, fault);
	f.bits += fault->bits + !!f.nfaults;
	f.parts |= fault->parts;
	f.faults[f.nfaults++] = fault;
	return f;
}

/*
 * Return the base with one more fault, and keep that finding if it gains enough weight.
 * Without that threshold, a near miss could be patched until it fits.
 */
static struct finding extend(struct search *x, const struct finding *base,
			     const struct fault *fault)
{
	struct finding f = with_fault(base, fault);
	bool named = fault >= x->named && fault < x->named + x->count;

	if (!weigh(&f, &x->s, base->misses))
		f.misses = base->misses;
	else if (f.weight >= base->weight + (f.nfaults > 1 + named ? CAUSE_BITS : 0))
		keep_finding(x->d, &f);
	return f;
}

static void solve_rest(struct search *x, const struct finding *base, bool thorough)
{
	struct sample view = in_scope(&x->s, &base->model);

	for (size_t n = 0; n < ARRAY_SIZE(solvers) && view.count; n++) {
		if (!can_add(base, solvers[n].part | solvers[n].excluded))
			continue;
		for (int v = 0; v < (thorough ? solvers[n].variants : solvers[n].quick); v++) {
			struct fault f = { solvers[n].part };

			if (solvers[n].solve(&base->model, &view, v, &f))
				extend(x, base, memcpy(pooled(sizeof(f)), &f, sizeof(f)));
		}
	}
}

static void search(struct search *x, const struct finding *base, bool pairs)
{
	solve_rest(x, base, false);
	for (int i = 0; i < x->count; i++) {
		struct finding one = extend(x, base, &x->named[i]);

		for (int j = 0; j < i && pairs; j++)
			if (can_add(&one, x->named[j].parts))
				extend(x, &one, &x->named[j]);
		if (pairs && x->named[i].bits <= COMMON_BITS)
			solve_rest(x, &one, false);
	}
}

/* Triples are many, so each must give the first wrong byte before it is weighed. */
static void search_triples(struct search *x, const struct finding *base, int below)
{
	const struct state *st = x->s.states;
	struct finding more;
	struct trace trace;
	int at = 0;

	while (!differs(x->s.claim, x->s.claim->right, st->at + at))
		at++;
	for (const struct fault *f = x->named; f < x->named + below; f++) {
		if (base->parts & f->parts ||
		    base->bits + f->bits + 4 * (2 - base->nfaults) > TRIPLE_BITS)
			continue;
		more = with_fault(base, f);
		if (more.nfaults < 3) {
			search_triples(x, &more, f - x->named);
			continue;
		}
		model_run(&more.model, st->in, x->s.size, &trace);
		if (trace.out[at] == st->claimed[at])
			extend(x, base, f);
	}
}

/* All that is wrong may lie in one column of the state, or come some states late. */
static void search_scopes(struct search *x, const struct finding *none)
{
	const struct claim *c = x->s.claim;
	struct fault *scopes = pooled((1 + MAX_LAG) * sizeof(*scopes));
	unsigned int columns = 0;
	struct finding base;

	for (size_t i = 0; i < c->len; i++)
		columns |= differs(c, c->right, i) << i % c->size / 4;
	if (c->size == STATE_SIZE && !(columns & (columns - 1))) {
		scopes[0] = (struct fault){ SCOPE, NULL, 3 };
		describe(scopes, "only in column %d", __builtin_ctz(columns));
		base = with_fault(none, scopes);
		base.model.only = 1 + __builtin_ctz(columns);
		search(x, &base, true);
	}
	for (size_t lag = 1; lag <= MAX_LAG && lag * c->size < c->len && !is_solved(x->d); lag++) {
		scopes[lag] = (struct fault){ SCOPE, NULL, 4 + lag / 2.0 };
		describe(&scopes[lag], "answers that come %zu %s%s late", lag,
			 c->size == STATE_SIZE ? "state" : "column", plural(lag));
		base = *none;
		base.model.lag = lag;
		base = extend(x, &base, &scopes[lag]);
		if (base.misses)
			search(x, &base, lag == 1);
	}
}

/* Weigh the findings again on many states, and add the faults that only many can show. */
static void refine(struct search *x, const struct finding *none)
{
	struct diagnosis *d = x->d, found = *d;

	d->count = 0;
	for (int i = 0; i < found.count; i++)
		if (weigh(&found.findings[i], &x->s, SIZE_MAX))
			keep_finding(d, &found.findings[i]);
	found = *d;
	solve_rest(x, none, true);
	for (int round = 1; round < MAX_PARTS && found.count; round++) {
		double best = found.findings[0].weight;

		for (int i = 0; i < found.count && i < REFINED; i++) {
			const struct finding *base = &found.findings[i];

			solve_rest(x, base, true);
			for (int j = 0; j < x->count && !i; j++)
				if (can_add(base, x->named[j].parts))
					extend(x, base, &x->named[j]);
		}
		if (is_solved(d) || d->findings[0].weight <= best)
			break;
		found = *d;
	}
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
	return a->model.lag == b->model.lag;
}

static bool same_words(const struct finding *a, const struct finding *b)
{
	int shared = 0;

	for (int i = 0; i < a->nfaults * b->nfaults; i++)
		shared += !strcmp(a->faults[i / b->nfaults]->text, b->faults[i % b->nfaults]->text);
	return shared == a->nfaults;
}

/* A rival is new, about as simple as the best finding, and gives the same bytes here. */
static bool is_rival(const struct finding *f, const struct diagnosis *d, const struct sample *s)
{
	const struct finding *best = d->findings;

	for (int i = 0; i < d->count; i++)
		if (same_words(f, &d->findings[i]))
			return false;
	return f->nfaults <= best->nfaults && f->bits <= best->bits + RIVAL_BITS &&
	       same_bytes(f, best, s);
}

void diagnose(struct diagnosis *d, const struct claim *claim)
{
	struct finding none = { right_model(claim->dir), .misses = SIZE_MAX };
	struct search x = { d };
	struct fault_list *list;
	int count;

	pool_empty();
	d->count = 0;
	list = list_faults(claim->dir, claim->size);
	x.named = list->faults;
	x.count = list->count;
	take_sample(&x.s, claim, SEARCH_STATES);
	search(&x, &none, true);
	if (x.s.wrong > 1)
		search_scopes(&x, &none);
	if (!is_solved(d) && x.s.fresh_wrong > 4)
		search_triples(&x, &none, x.count);
	take_sample(&x.s, claim, JUDGE_STATES);
	refine(&x, &none);

	count = d->count;
	d->count = 0;
	for (int i = 0; i < count; i++)
		if (!d->findings[i].partial && (!d->count || is_rival(&d->findings[i], d, &x.s)))
			d->findings[d->count++] = d->findings[i];
	/* One wrong byte is a slip of the pen as often as anything else. */
	d->certain = d->count && d->findings[0].weight >= CAUSE_BITS && x.s.fresh_wrong > 1;
}
