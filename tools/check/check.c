// SPDX-License-Identifier: GPL-2.0
/* mixcol check: make each known mistake on purpose, and see which gives the claim */

#include <stdarg.h>

#include "command.h"

/* A way to compute MixColumns, right or wrong */
struct method {
	u8 matrix[4][4];
	u8 (*multiply)(u8 a, u8 b);
	bool integer_sums;
};

struct trial {
	const u8 *input, *claimed;
	size_t len;
	enum mixcol_dir dir;
	int matches;
};

static u8 multiply_unreduced(u8 a, u8 b)
{
	u8 product = 0;

	for (int i = 0; i < 8; i++)
		product ^= (b >> i & 1) * a << i;
	return product;
}

static u8 multiply_integers(u8 a, u8 b)
{
	return a * b;
}

static struct method right_method(enum mixcol_dir dir)
{
	struct method m = { .multiply = mixcol_gf_mul };

	for (int i = 0; i < 16; i++)
		m.matrix[i / 4][i % 4] = coefficient(dir, i / 4, i % 4);
	return m;
}

static __printf(2, 3) void report(struct trial *t, const char *fmt, ...)
{
	va_list args;

	if (!t->matches++)
		puts("This gives exactly the claimed bytes:");
	fputs("  - ", stdout);
	va_start(args, fmt);
	vprintf(fmt, args);
	va_end(args);
	putchar('\n');
}

static bool fits(const struct trial *t, const struct method *m)
{
	for (size_t i = 0; i < t->len; i++) {
		u8 sum = 0;

		for (int col = 0; col < 4; col++) {
			u8 product = m->multiply(t->input[i / 4 * 4 + col], m->matrix[i % 4][col]);

			sum = m->integer_sums ? sum + product : sum ^ product;
		}
		if (sum != t->claimed[i])
			return false;
	}
	return true;
}

/* Reverse each run of size bytes; size 0 transposes each state instead. */
static void reorder(u8 *bytes, size_t len, size_t size)
{
	if (!size)
		transpose(bytes, len);
	for (size_t at = 0; size && at < len; at += size) {
		for (u8 *a = bytes + at, *b = a + size - 1; a < b; a++, b--) {
			u8 byte = *a;

			*a = *b;
			*b = byte;
		}
	}
}

static void try_order(struct trial *t, size_t size, const char *mistake)
{
	static const char *const sides[] = { "", "input", "output", "both input and output" };
	u8 *bytes = xrealloc(NULL, t->len);

	for (int side = 1; side <= 3; side++) {
		memcpy(bytes, t->input, t->len);
		if (side & 1)
			reorder(bytes, t->len, size);
		engine_run(t->dir, bytes, t->len);
		if (side & 2)
			reorder(bytes, t->len, size);
		if (!memcmp(bytes, t->claimed, t->len))
			report(t, "%s, on %s", mistake, sides[side]);
	}
	free(bytes);
}

static void try_matrices(struct trial *t)
{
	struct method m = right_method(!t->dir);

	if (fits(t, &m))
		report(t, t->dir == MIXCOL_FORWARD ? "the inverse in place of forward" :
						     "forward in place of the inverse");
	for (int i = 0; i < 16; i++)
		m.matrix[i / 4][i % 4] = coefficient(t->dir, i % 4, i / 4);
	if (fits(t, &m))
		report(t, "matrix transposed");

	for (int turn = 1; turn <= 4; turn++) {
		for (int i = 0; i < 16; i++) {
			int row = turn < 4 ? i / 4 + turn : -(i / 4);

			m.matrix[i / 4][i % 4] = coefficient(t->dir, row, i % 4);
		}
		if (!fits(t, &m))
			continue;
		if (turn < 4)
			report(t, "matrix rotated: its top row is %02x %02x %02x %02x",
			       m.matrix[0][0], m.matrix[0][1], m.matrix[0][2], m.matrix[0][3]);
		else
			report(t, "matrix rotated the wrong way: each row turns left, not right");
	}
}

static void try_arithmetic(struct trial *t)
{
	static const struct {
		u8 (*multiply)(u8 a, u8 b);
		bool integer_sums;
		const char *mistake;
	} slips[] = {
		{ multiply_unreduced, false, "the reduction by 0x1b left out" },
		{ multiply_integers, true, "integer arithmetic, modulo 256" },
		{ multiply_integers, false, "integer arithmetic in the products" },
		{ mixcol_gf_mul, true, "integer arithmetic in the sums: + in place of XOR" },
	};
	struct method m = right_method(t->dir);

	for (size_t i = 0; i < ARRAY_SIZE(slips); i++) {
		m.multiply = slips[i].multiply;
		m.integer_sums = slips[i].integer_sums;
		if (fits(t, &m))
			report(t, "%s", slips[i].mistake);
	}

	m = right_method(t->dir);
	for (int i = 0; i < 16; i++)
		m.matrix[i / 4][i % 4] += m.matrix[i / 4][i % 4] / 10 * 6;
	if (fits(t, &m))
		report(t, "the decimal coefficients 14, 11 and 13 read as hex");
}

/* A typo in one entry, or in the top row from which the others are made */
static void try_coefficients(struct trial *t)
{
	int before = t->matches;

	for (int i = 0; i < 20 * 256; i++) {
		int row = i / 256 / 4, col = i / 256 % 4, value = i % 256;
		u8 right = coefficient(t->dir, row, col);
		struct method m = right_method(t->dir);

		if (row < 4)
			m.matrix[row][col] = value;
		for (int r = 0; row == 4 && r < 4; r++)
			m.matrix[r][(col + r) % 4] = value;
		if (!fits(t, &m))
			continue;
		if (row < 4)
			report(t, "one wrong coefficient: %02x for %02x in row %d, column %d",
			       value, right, row, col);
		else
			report(t, "one wrong coefficient: %02x for %02x in all rows, entry %d",
			       value, right, col);
	}
	if (t->matches > before + 1)
		puts("Some coefficient fits any one wrong byte; more varied columns would tell.");
}

/* A state a line or, under --rows, a row a line */
static void show_difference(const struct trial *t, const u8 *right, const struct format *format)
{
	static const char *const labels[] = { "input", "expected", "claimed" };
	const u8 *const bytes[] = { t->input, right, t->claimed };
	size_t width = format->rows ? 4 : STATE_SIZE;

	for (size_t at = 0; at < t->len; at += width) {
		size_t index[STATE_SIZE], n = 0, marked = 0;

		for (size_t i = at; i < at + width && i < t->len; i++) {
			index[n] = format->rows ? i / 16 * 16 + i % 4 * 4 + i / 4 % 4 : i;
			if (right[index[n]] != t->claimed[index[n]])
				marked = n + 1;
			n++;
		}
		if (!marked)
			continue;
		if (format->rows)
			printf("State %zu, row %zu:\n", at / 16, at / 4 % 4);
		else if (t->len > width)
			printf("From byte %zu:\n", at);
		for (int k = 0; k < 3; k++) {
			printf("  %-8s", labels[k]);
			for (size_t i = 0; i < n; i++)
				printf(format->decimal ? " %3d" : " %02x", bytes[k][index[i]]);
			putchar('\n');
		}
		printf("%10s", "");
		for (size_t i = 0; i < marked; i++)
			printf("%*s", 3 + format->decimal,
			       right[index[i]] != t->claimed[index[i]] ? "^^" : "");
		putchar('\n');
	}
}

int check(enum mixcol_dir dir, const struct text *input, const struct text *claimed,
	  const struct format *format)
{
	struct trial t = { input->bytes, claimed->bytes, input->len, dir };
	size_t wrong = 0;
	u8 *right;

	if (claimed->len != t.len)
		die("INPUT has %zu bytes, but CLAIMED has %zu", t.len, claimed->len);
	right = memcpy(xrealloc(NULL, t.len), t.input, t.len);
	engine_run(dir, right, t.len);
	for (size_t i = 0; i < t.len; i++)
		wrong += right[i] != t.claimed[i];
	if (wrong)
		printf("Wrong in %zu of %zu bytes.\n", wrong, t.len);
	else
		printf("Right in all %zu bytes.\n", t.len);
	show_difference(&t, right, format);
	free(right);
	if (!wrong)
		return 0;

	if (!memcmp(t.input, t.claimed, t.len))
		report(&t, "the step left out: the claim is the input");
	if (t.len % STATE_SIZE == 0)
		try_order(&t, 0, "state transposed");
	try_order(&t, 4, "byte order reversed in each word");
	if (t.len > 4)
		try_order(&t, t.len % STATE_SIZE ? t.len : STATE_SIZE,
			  "byte order reversed in the whole state");
	try_matrices(&t);
	try_arithmetic(&t);
	try_coefficients(&t);
	if (!t.matches)
		puts("Nothing matches: no known mistake gives the claimed bytes.");
	return EXIT_WRONG;
}
