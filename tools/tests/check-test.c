// SPDX-License-Identifier: GPL-2.0
/*
 * The diagnosis, on seeded claims: planted faults must be found again, and noise
 * must get no cause.  usage: check-test [ROUNDS [SEED]]
 */

#include "search.h"
#include "tap.h"

#define MAX_LEN		(400 * STATE_SIZE)

static u64 seed = 197;
static u8 input[MAX_LEN], right[MAX_LEN], claimed[MAX_LEN];
static bool given[MAX_LEN];
static struct diagnosis found;
static struct fault named[MAX_FAULTS];

static unsigned int below(unsigned int n)
{
	return ref_random(&seed) % n;
}

static enum mixcol_dir new_input(size_t len)
{
	enum mixcol_dir dir = below(2);

	ref_fill(&seed, input, len);
	ref_mix(dir, right, input, len / 4);
	return dir;
}

static bool gets_a_cause(enum mixcol_dir dir, size_t len)
{
	struct claim claim = { dir, input, right, claimed, given, len };

	diagnose(&found, &claim);
	return found.certain;
}

static void run(const struct model *m, u8 *out, const u8 *in, size_t len)
{
	struct trace trace;

	for (size_t at = 0; at < len; at += STATE_SIZE) {
		model_run(m, in + at, STATE_SIZE, &trace);
		memcpy(out + at, trace.out, STATE_SIZE);
	}
}

/* Found again: stated as the cause, and giving the same bytes on inputs it has not seen */
static bool finds(const struct model *m, enum mixcol_dir dir, size_t len)
{
	static u8 fresh[MAX_LEN], want[MAX_LEN], got[MAX_LEN];

	run(m, claimed, input, len);
	if (!memcmp(claimed, right, len) || !gets_a_cause(dir, len))
		return false;
	ref_fill(&seed, fresh, MAX_LEN);
	run(m, want, fresh, MAX_LEN);
	for (int i = 0; i < found.count; i++) {
		run(&found.findings[i].model, got, fresh, MAX_LEN);
		if (!memcmp(got, want, MAX_LEN))
			return true;
	}
	return false;
}

static void shuffle(u8 *from)
{
	for (int i = 0; i < STATE_SIZE; i++) {
		int j = below(i + 1);

		from[i] = from[j];
		from[j] = i;
	}
}

enum kind {
	NAMED, POLYNOMIAL, COEFFICIENT, CIRCULANT, ANY_MATRIX, MOVED_OUT, MOVED_IN, UNCHANGED,
	TABLE
};

static const char *const kinds[] = {
	"a named fault", "a polynomial", "one coefficient", "a circulant matrix", "any matrix",
	"any order of output", "any order of input", "bytes left unchanged", "table entries",
};

/* One fault of that kind, with random parameters, in a part that is not taken */
static unsigned int plant(struct model *m, enum mixcol_dir dir, enum kind kind, unsigned int taken)
{
	static struct patch patch;
	int count = list_faults(named, dir, STATE_SIZE), n = below(16);
	u8 top[4];

	switch (kind) {
	case NAMED:
		do
			n = below(count);
		while (named[n].parts & taken || named[n].bits > 9);
		apply_fault(m, &named[n]);
		return named[n].parts;
	case POLYNOMIAL:
		m->poly ^= 1 + below(255);
		return DOUBLING | PRODUCT;
	case COEFFICIENT:
		m->matrix[n / 4][n % 4] ^= 1 + below(255);
		return MATRIX;
	case CIRCULANT:
	case ANY_MATRIX:
		ref_fill(&seed, top, 4);
		for (int i = 0; i < 16; i++)
			m->matrix[i / 4][i % 4] = kind == CIRCULANT ? top[(i - i / 4) & 3] :
				below(256);
		return MATRIX;
	case MOVED_OUT:
	case MOVED_IN:
		shuffle(kind == MOVED_IN ? m->in.from : m->out.from);
		return kind == MOVED_IN ? IN : OUT;
	case UNCHANGED:
		for (int i = 0; i < 6; i++, n = below(16))
			m->out.from[n] = FROM_INPUT + n;
		return OUT;
	default:
		memset(&patch, 0, sizeof(patch));
		for (int i = 0; i <= n % 4; i++)
			patch.error[coefficient(dir, 0, below(2))][below(256)] = 1 + below(255);
		m->patch = &patch;
		return TABLES;
	}
}

/* What the second fault must leave alone, for the first to be solved for */
static const unsigned int needs[] = {
	[COEFFICIENT] = SUM | PRODUCT, [CIRCULANT] = DOUBLING | PRODUCT | SUM,
	[ANY_MATRIX] = DOUBLING | PRODUCT | SUM, [MOVED_IN] = ~OUT,
	[TABLE] = SUM | PRODUCT | MATRIX,
};

/* A fault that shows in few bytes, or that another hides, is not owed a finding. */
static bool shows(const struct model *m, const struct model *without, size_t len)
{
	static u8 a[MAX_LEN], b[MAX_LEN];
	int differences = 0;

	run(m, a, input, len);
	run(without, b, input, len);
	for (size_t i = 0; i < len; i++)
		differences += a[i] != b[i];
	return differences >= 6;
}

static void test_planted(enum kind kind, bool paired, int rounds)
{
	size_t len = kind == TABLE ? MAX_LEN : 8 * STATE_SIZE;
	int missed = 0;

	for (int round = 0; round < rounds;) {
		enum mixcol_dir dir = new_input(len);
		struct model none = right_model(dir), first = none, both;
		unsigned int parts = plant(&first, dir, kind, 0);

		both = first;
		if (paired)
			plant(&both, dir, NAMED, parts | needs[kind]);
		if (!shows(&first, &none, len) || !shows(&both, &none, len) ||
		    (paired && !shows(&both, &first, len)))
			continue;
		if (!finds(&both, dir, len)) {
			missed++;
			printf("# round %d: %s\n", round, found.count ?
			       quote_name(found.findings[0].faults[0].text) : "nothing");
		}
		round++;
	}
	/* A sample of 8 states can miss the one byte that tells two faults apart. */
	tap(missed <= rounds / 20, "%s%s: %d of %d found again", kinds[kind],
	    paired ? " and a named fault" : "", rounds - missed, rounds);
}

static void test_noise(size_t len, bool one_byte, int rounds)
{
	int causes = 0;

	for (int round = 0; round < rounds; round++) {
		enum mixcol_dir dir = new_input(len);

		memcpy(claimed, right, len);
		if (!one_byte)
			ref_fill(&seed, claimed, len);
		claimed[below(len)] ^= 1 + below(255);
		causes += gets_a_cause(dir, len);
	}
	tap(causes <= rounds / 100, "%zu bytes, %s: %d of %d get a cause", len,
	    one_byte ? "one of them changed" : "all random", causes, rounds);
}

/* The planted faults are computed by model.c, so tie that to the definition. */
static void test_model(void)
{
	enum mixcol_dir dir = new_input(MAX_LEN);
	struct model m = right_model(dir);

	run(&m, claimed, input, MAX_LEN);
	tap(!memcmp(claimed, right, MAX_LEN), "the model without a fault is MixColumns");
}

int main(int argc, char **argv)
{
	int rounds = argc > 1 ? atoi(argv[1]) : 100;

	if (argc > 2)
		seed = strtoull(argv[2], NULL, 0);
	tap_begin();
	printf("# seed %llu\n", seed);
	memset(given, true, sizeof(given));
	test_model();
	for (enum kind kind = NAMED; kind <= TABLE; kind++)
		for (int paired = 0; paired < 2; paired++)
			test_planted(kind, paired, (rounds + 19) / 20);
	for (int i = 0; i < 4; i++)
		test_noise(i / 2 ? STATE_SIZE : 4, i % 2, i / 2 ? rounds / 3 : rounds);
	return tap_end();
}
