// SPDX-License-Identifier: GPL-2.0
/* mixcol check: the verdict, the wrong bytes, and what explains them */

#include "command.h"
#include "search.h"

#define SHOWN_STATES	3
#define SHOWN_FINDINGS	5
#define MAX_LAG		16

static bool differs(const struct claim *c, const u8 *other, size_t i)
{
	return c->given[i] && c->claimed[i] != other[i];
}

/* The bytes at index[], under each other, with a mark at each that differs */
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
			printf(" %*s", width, k == 2 && !c->given[index[i]] ? "??" :
			       format_byte(digits, bytes[k][index[i]], format));
		putchar('\n');
	}
	while (!differs(c, other, index[n - 1]))
		n--;
	printf("%10s", "");
	for (int i = 0; i < n; i++)
		printf(" %*s", width, differs(c, other, index[i]) ? "^^" : "");
	putchar('\n');
}

/* A state a line or, under --rows, a row a line; of many states, the first few */
static void show_difference(const struct claim *c, const u8 *other, const char *label,
			    const struct format *format)
{
	size_t width = format->rows ? 4 : STATE_SIZE, states = 0, last = SIZE_MAX;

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
		states += last != at / STATE_SIZE;
		last = at / STATE_SIZE;
		if (states > SHOWN_STATES)
			continue;
		if (format->rows)
			printf("State %zu, row %zu:\n", last, at / 4 % 4);
		else if (c->len > width)
			printf("State %zu, from byte %zu:\n", last, at);
		show_bytes(c, other, label, index, n, format);
	}
	if (states > SHOWN_STATES)
		printf("And so on, in %zu of %zu states.\n", states,
		       (c->len + STATE_SIZE - 1) / STATE_SIZE);
}

/* Right answers that come some states late, as from a pipeline; 0 if they do not */
static size_t find_lag(const struct claim *c)
{
	for (size_t lag = 1; lag <= MAX_LAG && (lag + 2) * STATE_SIZE <= c->len; lag++) {
		size_t i = lag * STATE_SIZE, telling = 0;

		for (; i < c->len; i++) {
			if (c->given[i] && c->claimed[i] != c->right[i - lag * STATE_SIZE])
				break;
			telling += differs(c, c->right, i);
		}
		if (i == c->len && telling >= STATE_SIZE)
			return lag;
	}
	return 0;
}

static void show_findings(const struct diagnosis *d)
{
	for (const struct finding *f = d->findings;
	     f < d->findings + min_t(int, d->count, SHOWN_FINDINGS); f++) {
		fputs("  - ", stdout);
		for (int i = 0; i < f->nfaults; i++)
			printf("%s%s", i ? "\n    and " : "", f->faults[i].text);
		putchar('\n');
	}
	if (d->count > 1)
		puts("Each of these gives the same bytes here.");
}

/* The findings come from a sample, so first run the best on all of the claim. */
static void show_diagnosis(const struct diagnosis *d, const struct claim *c, size_t given,
			   const struct format *format)
{
	u8 *bytes = xrealloc(NULL, c->len + STATE_SIZE);
	size_t misses = 0, columns = 0, last = SIZE_MAX;
	struct state state;
	struct trace trace;

	for (size_t at = 0; at < c->len; at += STATE_SIZE) {
		get_state(c, at, &state);
		model_run(&d->findings[0].model, state.in, state_size(c), &trace);
		memcpy(bytes + at, trace.out, STATE_SIZE);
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
	else
		puts("This gives exactly the claimed bytes:");
	show_findings(d);
	if (columns == 1)
		printf("Column %zu has more wrong than that:\n", last);
	else if (columns)
		printf("%zu columns have more wrong than that:\n", columns);
	show_difference(c, bytes, "by that", format);
	free(bytes);
}

static void explain_claim(const struct claim *c, size_t given, size_t wrong,
			  const struct format *format)
{
	static struct diagnosis d;
	size_t lag = find_lag(c);

	if (lag) {
		printf("This gives the claimed bytes, from state %zu on:\n", lag);
		printf("  - right answers that come %zu state%s late\n", lag, lag > 1 ? "s" : "");
		return;
	}
	diagnose(&d, c);
	if (d.count)
		show_diagnosis(&d, c, given, format);
	else if (wrong > 1)
		puts("Nothing matches: no fault or pair of faults gives the claimed bytes.");
	if (d.certain)
		return;

	if (wrong == 1)
		puts("One wrong byte is too little to tell the cause.");
	if (given < STATE_SIZE)
		puts("Next, check a whole state of varied bytes, such as " VARIED_STATE ".");
	else if (c->len < VECTORS * STATE_SIZE)
		puts("Next, run 'mixcol vectors' through it, and check -i FILE --claimed FILE.");
	else
		puts("Next, compare 'mixcol explain' on a wrong state with your own steps.");
}

int check(enum mixcol_dir dir, const struct text *input, const struct text *claimed,
	  const struct format *format)
{
	size_t len = input->len, count = 0, wrong = 0;
	u8 *right, *bytes;
	struct claim c;
	bool *given;

	if (claimed->len > len)
		die("INPUT has %zu bytes, but CLAIMED has %zu", len, claimed->written);
	right = memcpy(xrealloc(NULL, len), input->bytes, len);
	bytes = memcpy(xzalloc(len), claimed->bytes, claimed->len);
	given = memcpy(xzalloc(len), claimed->given, claimed->len);
	engine_run(dir, right, len);
	c = (struct claim){ dir, input->bytes, right, bytes, given, len };
	for (size_t i = 0; i < len; i++) {
		count += given[i];
		wrong += differs(&c, right, i);
	}
	if (!count)
		die("CLAIMED has only ??; give at least one byte");

	if (wrong)
		printf("Wrong in %zu of %zu bytes", wrong, count);
	else
		printf("Right in all %zu bytes", count);
	if (count < len)
		printf(" given; the other %zu were not", len - count);
	puts(".");
	if (wrong) {
		show_difference(&c, right, "expected", format);
		explain_claim(&c, count, wrong, format);
	}
	free(right);
	free(bytes);
	free(given);
	return wrong ? EXIT_WRONG : 0;
}
