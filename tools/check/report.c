// SPDX-License-Identifier: GPL-2.0
/* The verdict on a claim: the wrong bytes, and what explains them */

#include "check.h"

#define SHOWN_STATES	3
#define SHOWN_FINDINGS	5

bool show_places(const struct places *p, const char *what, const char *unit)
{
	if (!p->count)
		return false;
	printf("%s %s%s", what, unit, plural(p->count));
	for (size_t i = 0; i < p->count && i < ARRAY_SIZE(p->first); i++)
		printf("%s %zu", i ? "," : "", p->first[i]);
	if (p->count > ARRAY_SIZE(p->first))
		printf(", and %zu more", p->count - ARRAY_SIZE(p->first));
	puts(".");
	return true;
}

/* Print the bytes at index[] under each other, and mark each that differs. */
static void show_bytes(const struct claim *c, const u8 *other, const char *label,
		       const size_t *index, int n, const struct format *format)
{
	const char *const labels[] = { "input", label, "claimed" };
	const u8 *const bytes[] = { c->input, other, c->claimed };
	int width = byte_width(format);
	char digits[9];

	for (int k = 0; k < 3; k++) {
		printf("  %-8s", labels[k]);
		for (int i = 0; i < n; i++)
			printf(" %*s", width, k < 2 || c->known[index[i]] == KNOWN ?
			       format_byte(digits, bytes[k][index[i]], format) :
			       c->known[index[i]] == UNKNOWN ? "xx" : "??");
		putchar('\n');
	}
	while (!differs(c, other, index[n - 1]))
		n--;
	printf("%10s", "");
	for (int i = 0; i < n; i++)
		printf(" %*s", width, differs(c, other, index[i]) ? "^^" : "");
	putchar('\n');
}

/* Print the first few wrong states, one on each line or, under --rows, one row on each. */
static void show_difference(const struct claim *c, const u8 *other, const char *label,
			    const struct format *format)
{
	size_t width = format->rows ? 4 : c->size, states = 0, last = SIZE_MAX;

	for (size_t at = 0; at < c->len; at += width) {
		size_t index[STATE_SIZE];
		bool marked = false;
		int n = 0;

		for (size_t i = at; i < at + width && i < c->len; i++) {
			index[n] = format->rows ? i / 16 * 16 + i % 4 * 4 + i / 4 % 4 : i;
			marked |= differs(c, other, index[n++]);
		}
		if (!marked)
			continue;
		states += last != at / c->size;
		last = at / c->size;
		if (states > SHOWN_STATES)
			continue;
		if (c->lines)
			printf(format->rows ? "Line %u, row %zu:\n" : "Line %u:\n", c->lines[last],
			       at / 4 % 4);
		else if (format->rows)
			printf("State %zu, row %zu:\n", last, at / 4 % 4);
		else if (c->len > width)
			printf("State %zu, from byte %zu:\n", last, at);
		show_bytes(c, other, label, index, n, format);
	}
	if (states > SHOWN_STATES)
		printf("And so on, in %zu of %zu %s.\n", states, (c->len + c->size - 1) / c->size,
		       c->size == STATE_SIZE ? "states" : "columns");
}

void show_state(const u8 *input, const u8 *expected, const u8 *claimed,
		const struct format *format)
{
	u8 known[STATE_SIZE];
	struct claim shown = { 0, (u8 *)input, NULL, (u8 *)claimed,
			       memset(known, KNOWN, STATE_SIZE), STATE_SIZE, STATE_SIZE };

	show_difference(&shown, expected, "expected", format);
}

/* The findings come from a sample, so first run the best on all of the claim. */
static void show_diagnosis(const struct diagnosis *d, const struct claim *c, size_t given,
			   const struct format *format)
{
	const struct model *m = &d->findings[0].model;
	u8 *bytes = xrealloc(NULL, c->len + STATE_SIZE);
	size_t misses = 0, columns = 0, last = SIZE_MAX;
	struct state state;
	struct trace trace;

	for (size_t at = 0; at < c->len; at += c->size) {
		get_state(c, at, m->lag, &state);
		model_run(m, state.in, c->size, &trace);
		memcpy(bytes + at, at / c->size < m->lag ? state.claimed : trace.out, c->size);
	}
	for (size_t i = 0; i < c->len; i++) {
		if (differs(c, bytes, i)) {
			misses++;
			columns += last != i / 4;
			last = i / 4;
		}
	}

	if (!d->certain)
		puts("A guess only, since it could fit by chance:");
	else if (misses)
		printf("This gives %zu of the %zu claimed bytes:\n", given - misses, given);
	else if (m->lag)
		printf("This gives the claimed bytes, from state %d on:\n", m->lag);
	else
		puts("This gives exactly the claimed bytes:");
	for (const struct finding *f = d->findings;
	     f < d->findings + min_t(int, d->count, SHOWN_FINDINGS); f++) {
		if (f->parts == SCOPE)
			printf("  - right %s\n", f->faults[0]->text);
		else
			print_faults(f->faults, f->nfaults);
	}
	if (d->count > 1)
		puts("Each of these gives the same bytes here.");
	if (columns == 1)
		printf("Column %zu has more wrong than that:\n", last);
	else if (columns)
		printf("%zu columns have more wrong than that:\n", columns);
	show_difference(c, bytes, "by that", format);
	free(bytes);
}

/* Print what is known without a cause: the first errors, and the shape of the map. */
static void show_facts(const struct claim *c)
{
	bool reductions = true;
	int shown = 0;

	puts("Expected XOR claimed, in hex:");
	for (size_t at = 0; at < c->len; at += c->size) {
		size_t end = min_t(size_t, at + c->size, c->len);
		bool wrong = false;

		for (size_t i = at; i < end; i++) {
			wrong |= differs(c, c->right, i);
			reductions &= !differs(c, c->right, i) ||
				      (c->right[i] ^ c->claimed[i]) == 0x1b;
		}
		if (!wrong || shown++ >= SHOWN_STATES)
			continue;
		for (size_t i = at; i < end; i++)
			printf(c->known[i] == KNOWN ? "%*s%02x" : "%*s??", i > at ? 1 : 11, "",
			       c->right[i] ^ c->claimed[i]);
		putchar('\n');
	}
	if (reductions)
		puts("A byte that is off by 1b has had one reduction too few or too many.");
	if (c->len > (size_t)c->size)
		show_structure(c);
}

static size_t count_given(const struct claim *c, size_t *wrong)
{
	size_t given = 0;

	*wrong = 0;
	for (size_t i = 0; i < c->len; i++) {
		given += c->known[i] == KNOWN;
		*wrong += differs(c, c->right, i);
	}
	return given;
}

void show_cause(const struct diagnosis *d, const struct claim *c, const struct format *format)
{
	size_t wrong, given = count_given(c, &wrong);

	if (d->count)
		show_diagnosis(d, c, given, format);
	else if (wrong > 1)
		puts("Nothing matches: no fault, nor any few together, gives the claimed bytes.");
	if (d->certain)
		return;
	if (!d->count)
		show_facts(c);

	if (wrong == 1)
		puts("One wrong byte is too little to tell the cause.");
	if (given < STATE_SIZE)
		puts("Next, check a whole state of varied bytes, such as " VARIED_STATE ".");
	else if (c->len < VECTORS * STATE_SIZE)
		puts("Next, run 'mixcol vectors' through it, and check -i FILE --claimed FILE.");
	else
		puts("Next, compare 'mixcol explain' on a wrong state with your own steps.");
}

bool show_claim(const struct claim *c, const struct format *format)
{
	size_t wrong, count = count_given(c, &wrong);

	if (!count) {
		puts("No byte is there to be judged.");
		return false;
	}
	if (wrong)
		printf("Wrong in %zu of %zu bytes", wrong, count);
	else
		printf("Right in all %zu bytes", count);
	if (count < c->len)
		printf(" given; the other %zu were not", c->len - count);
	puts(".");
	if (wrong)
		show_difference(c, c->right, "expected", format);
	return wrong;
}

int judge(const struct claim *c, const struct format *format)
{
	static struct diagnosis d;

	if (!show_claim(c, format))
		return memchr(c->known, KNOWN, c->len) ? 0 : EXIT_WRONG;
	diagnose(&d, c);
	show_cause(&d, c, format);
	return EXIT_WRONG;
}
