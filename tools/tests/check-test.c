// SPDX-License-Identifier: GPL-2.0
/*
 * The diagnosis on seeded claims: planted faults must be found again, and noise
 * must get no cause.  usage: check-test [ROUNDS [SEED]]
 */

#include <sys/wait.h>

#include "check.h"
#include "cipher.h"
#include "log.h"
#include "tap.h"

#define MAX_LEN		(400 * STATE_SIZE)

static u64 seed = 197;
static u8 input[MAX_LEN], right[MAX_LEN], claimed[MAX_LEN];
static u8 known[MAX_LEN];
static struct diagnosis found;
static struct fault_list *faults[2];

/* A diagnosis frees the pool, so the faults to plant and their data are copied out of it. */
static struct fault_list *lasting_faults(enum mixcol_dir dir)
{
	struct fault_list *list = xzalloc(sizeof(*list));

	*list = *list_faults(dir, STATE_SIZE);
	for (struct fault *f = list->faults; f < list->faults + list->count; f++) {
		size_t size = f->parts & DOUBLING ? sizeof(struct multiples) : STATE_SIZE;

		f->data = f->data ? memcpy(xzalloc(size), f->data, size) : NULL;
	}
	return list;
}

/* In place of the command's engine */
static void mix(enum mixcol_dir dir, u8 *bytes, size_t len)
{
	(dir ? mixcol_inverse : mixcol_forward)(bytes, bytes, len / 4);
}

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
	struct claim claim = { dir, input, right, claimed, known, len,
			       min_t(size_t, len, STATE_SIZE) };

	diagnose(&found, &claim);
	return found.certain;
}

static void run(const struct model *m, u8 *out, const u8 *in, size_t len)
{
	static const u8 zeros[STATE_SIZE];
	struct trace trace;

	for (size_t at = 0; at < len; at += STATE_SIZE) {
		size_t late = m->lag * STATE_SIZE;

		model_run(m, at < late ? zeros : in + at - late, STATE_SIZE, &trace);
		memcpy(out + at, trace.out, STATE_SIZE);
	}
}

/* Tell whether a cause is stated that gives the same bytes on inputs it has not seen. */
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
	ONE_COLUMN, LATE, XTIME, WIRED_IN, WIRED_OUT, TERM, TABLE
};

static const char *const kinds[] = {
	"a named fault", "a polynomial", "one coefficient", "a circulant matrix", "any matrix",
	"any order of output", "any order of input", "bytes left unchanged",
	"a fault in one column", "late answers", "a wire of xtime", "input wires", "output wires",
	"a term too many", "table entries",
};

/* Plant one fault of that kind, with random parameters, in a part that is not taken. */
static unsigned int plant(struct model *m, enum mixcol_dir dir, enum kind kind, unsigned int taken)
{
	static struct patch patch;
	static struct wiring wires;
	static struct affine terms;
	static struct multiples multiples;
	static u8 matrix[16], from[STATE_SIZE];
	int n = below(16), a = below(STATE_BITS), b = below(STATE_BITS);
	const struct fault *named = faults[dir]->faults;
	int count = faults[dir]->count;
	u8 top[4];

	switch (kind) {
	case NAMED:
		do
			n = below(count);
		while (named[n].parts & taken || named[n].bits > 9);
		apply_fault(m, &named[n]);
		return named[n].parts;
	case POLYNOMIAL:
		DATA(m, DOUBLING) = multiples_by(&multiples, ON_CARRY, 0x1b ^ (1 + below(255)), 0);
		return DOUBLING | PRODUCT;
	case COEFFICIENT:
		DATA(m, MATRIX) = memcpy(matrix, DATA(m, MATRIX), 16);
		matrix[n] ^= 1 + below(255);
		return MATRIX;
	case CIRCULANT:
	case ANY_MATRIX:
		ref_fill(&seed, top, 4);
		for (int i = 0; i < 16; i++)
			matrix[i] = kind == CIRCULANT ? top[(i - i / 4) & 3] : below(256);
		DATA(m, MATRIX) = matrix;
		return MATRIX;
	case MOVED_OUT:
	case MOVED_IN:
		shuffle(from);
		DATA(m, kind == MOVED_IN ? IN : OUT) = from;
		return kind == MOVED_IN ? IN : OUT;
	case UNCHANGED:
		DATA(m, OUT) = memcpy(from, DATA(m, OUT), STATE_SIZE);
		for (int i = 0; i < 6; i++, n = below(16))
			from[n] = FROM_INPUT + n;
		return OUT;
	case ONE_COLUMN:
		m->only = 1 + n % 4;
		return plant(m, dir, NAMED, IN | OUT | SUM) | IN | OUT | SUM;
	case LATE:
		m->lag = 1 + n % 3;
		return 0;
	case XTIME:
		apply_fault(m, &named[count - 1 - below(100)]);
		return DOUBLING | PRODUCT;
	case WIRED_IN:
	case WIRED_OUT:
		memset(&wires, 0, sizeof(wires));
		for (int i = 0; i < STATE_BITS; i++)
			wires.from[i] = n % 2 && i == a ? b : n % 2 && i == b ? a : i;
		wires.from[a] = n % 4 == 2 ? STATE_BITS : wires.from[a];
		wires.flip[a / 8] = (n % 4 == 0 || n % 8 == 2) << a % 8;
		DATA(m, kind == WIRED_IN ? WIRES_IN : WIRES_OUT) = &wires;
		return 0;
	case TERM:
		memset(&terms, 0, sizeof(terms));
		terms.adds[a][b / 8] = 1 << b % 8;
		DATA(m, TERMS) = &terms;
		return 0;
	default:
		memset(&patch, 0, sizeof(patch));
		for (int i = 0; i <= n % 4; i++)
			patch.error[coefficient(dir, 0, below(2))][below(256)] = 1 + below(255);
		DATA(m, TABLES) = &patch;
		return TABLES;
	}
}

/* What the second fault must leave alone, for the first to be solved for */
static const unsigned int needs[] = {
	[COEFFICIENT] = SUM | PRODUCT, [CIRCULANT] = DOUBLING | PRODUCT | SUM,
	[ANY_MATRIX] = DOUBLING | PRODUCT | SUM, [MOVED_IN] = ~OUT,
	[TABLE] = SUM | PRODUCT | MATRIX, [WIRED_IN] = ~(IN | OUT),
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
	size_t len = kind >= WIRED_IN ? MAX_LEN : 8 * STATE_SIZE;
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
			       quote_name(found.findings[0].faults[0]->text) : "nothing");
		}
		round++;
	}
	tap(missed <= rounds / 20, "%s%s: %d of %d found again", kinds[kind],
	    paired ? " and a named fault" : "", rounds - missed, rounds);
}

/* More evidence must not find less: these two show in a few states, and in many. */
static void test_coefficient_and_entry(int rounds)
{
	int missed = 0;

	for (int round = 0; round < rounds; round++) {
		enum mixcol_dir dir = new_input(MAX_LEN);
		struct model m = right_model(dir);

		/* As in mixcol vectors, each byte alone in each row */
		memset(input + 128 * STATE_SIZE, 0, 256 * STATE_SIZE);
		for (int i = 0; i < 4 * 256; i++)
			input[(128 + i / 4) * STATE_SIZE + i % 4 * 5] = i / 4;
		ref_mix(dir, right, input, MAX_LEN / 4);
		plant(&m, dir, COEFFICIENT, 0);
		plant(&m, dir, TABLE, 0);
		missed += !finds(&m, dir, MAX_LEN);
	}
	tap(missed <= rounds / 20, "a coefficient and table entries: %d of %d found again",
	    rounds - missed, rounds);
}

enum noise { RANDOM, ONE_BYTE, FEW_BYTES, FEW_BITS, NOISES };
enum mode { COLUMN, STATE, LOG, TRACE, ENDS, MODES };

static void corrupt(u8 *bytes, size_t len, enum noise noise)
{
	u8 before[MAX_LEN];

	memcpy(before, bytes, len);
	while (!memcmp(before, bytes, len)) {
		if (noise == RANDOM)
			ref_fill(&seed, bytes, len);
		for (int n = noise == ONE_BYTE ? 1 : 2 + below(2); n; n--)
			bytes[below(len)] ^= noise == FEW_BITS ? 1U << below(8) : 1 + below(255);
	}
}

static char *print_state(char *p, const char *label, const u8 *state)
{
	p += sprintf(p, "%s ", label);
	for (int i = 0; i < STATE_SIZE; i++)
		p += sprintf(p, "%02x", state[i]);
	return p;
}

/* Check a text of three records with no labels, in either order, or of three rounds. */
static void check_text(enum mixcol_dir dir, enum mode mode)
{
	static const struct format hex;
	static char text[2048];
	bool swap = below(2);
	static struct log log;
	char *p = text;

	for (int at = 0; at < 3 * STATE_SIZE; at += STATE_SIZE) {
		u8 state[STATE_SIZE];

		if (mode == LOG) {
			p = print_state(p, "\n", (swap ? claimed : input) + at);
			p = print_state(p, "", (swap ? input : claimed) + at);
			continue;
		}
		aes_apply(AES_SHIFT, !dir, memcpy(state, input + at, STATE_SIZE));
		p = print_state(p, "\nsub", state);
		p = print_state(p, "\nshift", input + at);
		p = print_state(p, "\nmix", claimed + at);
	}
	if (read_log(&log, xstrdup(text), p - text, &hex))
		check_log(&log, &(struct question){ dir, .command = "", .mix = mix });
}

static void check_corrupt_block(enum mixcol_dir dir, enum noise noise)
{
	struct aes_block block = { dir, .key_len = 16 + 8 * below(3) };
	struct question q = { dir, .key_len = block.key_len };
	struct aes_trace trace;

	memcpy(block.input, input, STATE_SIZE);
	memcpy(block.key, input + STATE_SIZE, block.key_len);
	aes_trace(&trace, &block);
	corrupt(trace.output, STATE_SIZE, noise);
	memcpy(q.key, block.key, AES_MAX_KEY);
	check_block(&q, block.input, trace.output);
}

/* Tell whether check states a cause.  A child runs it, since it prints and may exit. */
static bool prints_a_cause(enum mixcol_dir dir, enum mode mode, enum noise noise)
{
	bool cause = false;
	int fds[2], status;
	char line[256];
	FILE *report;

	if (pipe(fds))
		tap_bail("pipe", strerror(errno));
	if (!fork()) {
		dup2(fds[1], STDOUT_FILENO);
		dup2(fds[1], STDERR_FILENO);
		mode == ENDS ? check_corrupt_block(dir, noise) : check_text(dir, mode);
		exit(0);
	}
	close(fds[1]);
	report = fdopen(fds[0], "r");
	while (fgets(line, sizeof(line), report))
		cause |= strstr(line, "This gives") || strstr(line, "AES gives");
	fclose(report);
	if (wait(&status) < 0 || !WIFEXITED(status))
		tap_bail("check", "it crashed");
	return cause;
}

static void test_noise(enum mode mode, int rounds)
{
	static const char *const modes[] = { "columns", "states", "logs", "traces", "ciphertexts" };
	size_t len = mode == COLUMN ? 4 : mode == STATE ? STATE_SIZE : 3 * STATE_SIZE;
	int causes = 0;

	for (int round = 0; round < rounds; round++) {
		enum mixcol_dir dir = new_input(len);

		alarm(300);
		corrupt(memcpy(claimed, right, len), len, round % NOISES);
		if (mode < LOG ? gets_a_cause(dir, len) :
		    prints_a_cause(dir, mode, round % NOISES)) {
			printf("# round %d%s%s\n", round, mode < LOG ? ": " : "",
			       mode < LOG ? quote_name(found.findings[0].faults[0]->text) : "");
			causes++;
		}
	}
	tap(1000 * causes < rounds, "%s, random or nearly right: %d of %d get a cause", modes[mode],
	    causes, rounds);
}

/* The planted faults are computed by model.c, so tie that to the definition. */
static void test_model(void)
{
	enum mixcol_dir dir = new_input(MAX_LEN);
	struct model m = right_model(dir);

	run(&m, claimed, input, MAX_LEN);
	tap(!memcmp(claimed, right, MAX_LEN), "the model without a fault is MixColumns");
}

static struct aes_block new_block(enum mixcol_dir dir, size_t key_len)
{
	struct aes_block block = { dir, .key_len = key_len };

	ref_fill(&seed, block.key, key_len);
	ref_fill(&seed, block.input, STATE_SIZE);
	return block;
}

/* The key must come back from each place in its schedule that holds enough of it. */
static void test_find_key(size_t key_len)
{
	struct aes_block block = new_block(MIXCOL_FORWARD, key_len);
	u8 schedule[(AES_MAX_ROUNDS + 1) * STATE_SIZE], key[AES_MAX_KEY];
	struct aes_trace trace;
	size_t len = 0;
	int wrong = 0;

	aes_trace(&trace, &block);
	for (struct aes_value *v = trace.values; v < trace.values + trace.count; v++) {
		if (v->step == AES_ROUND_KEY) {
			memcpy(schedule + len, v->bytes, STATE_SIZE);
			len += STATE_SIZE;
		}
	}
	for (size_t at = 0; at + key_len <= len; at += STATE_SIZE) {
		aes_find_key(key, key_len, schedule + at, at / STATE_SIZE);
		wrong += !!memcmp(key, block.key, key_len);
	}
	tap(len == STATE_SIZE * (aes_rounds(key_len) + 1U) && !wrong,
	    "a key of %zu bytes is found from its round keys", key_len);
}

static void test_forms(size_t key_len)
{
	struct aes_block block = new_block(MIXCOL_FORWARD, key_len), back = block;
	struct aes_trace trace;
	int wrong = 0;

	back.inverse = true;
	for (int forms = 0; forms < AES_FORMS * AES_FORMS; forms++) {
		block.form = forms / AES_FORMS;
		back.form = forms % AES_FORMS;
		aes_trace(&trace, &block);
		memcpy(back.input, trace.output, STATE_SIZE);
		aes_trace(&trace, &back);
		wrong += !!memcmp(trace.output, block.input, STATE_SIZE);
	}
	tap(!wrong, "each form of decryption undoes each of encryption, with %zu bytes of key",
	    key_len);
}

/* Tell whether the values of a trace, from the given one on, get a cause. */
static bool explains(const struct aes_block *block, const struct aes_trace *trace, int first)
{
	u8 values[ARRAY_SIZE(trace->values)][STATE_SIZE];

	for (int i = 0; i < trace->count; i++)
		memcpy(values[i], trace->values[i].bytes, STATE_SIZE);
	return find_slips(&found, block, values[first], trace->count - first);
}

static void test_trace_values(void)
{
	struct aes_block block = new_block(MIXCOL_FORWARD, 16);
	struct aes_trace trace;
	struct model m = {};

	/* Values 3 to 5 are the states of round 1, and value 6 is its key. */
	DATA(&m, RCON) = "00";
	cipher_run(&m, &block, &trace);
	tap(explains(&block, &trace, 6), "a trace without Rcon gets a cause");
	aes_trace(&trace, &block);
	trace.values[5].bytes[0] ^= 0x1b;
	tap(!explains(&block, &trace, 5), "a right trace with one misprint gets none");
}

int main(int argc, char **argv)
{
	int rounds = argc > 1 ? atoi(argv[1]) : 100;
	int planted = min_t(int, (rounds + 19) / 20, 10);

	if (argc > 2)
		seed = strtoull(argv[2], NULL, 0);
	tap_begin();
	printf("# seed %llu\n", seed);
	memset(known, KNOWN, sizeof(known));
	for (int dir = 0; dir < 2; dir++)
		faults[dir] = lasting_faults(dir);
	test_model();
	test_trace_values();
	for (size_t key_len = 16; key_len <= AES_MAX_KEY; key_len += 8) {
		test_find_key(key_len);
		test_forms(key_len);
	}
	for (enum kind kind = NAMED; kind <= TABLE; kind++)
		for (int paired = 0; paired < 2; paired++)
			test_planted(kind, paired, planted);
	test_coefficient_and_entry(planted);
	for (enum mode mode = COLUMN; mode < MODES; mode++)
		test_noise(mode, rounds);
	return tap_end();
}
