// SPDX-License-Identifier: GPL-2.0
/* mixcol explain: the matrix product, as one works it on paper */

#include "command.h"

/* Print each doubling of powers[0], and store them in powers[1] to powers[count - 1]. */
void show_doublings(u8 *powers, int count)
{
	for (int i = 1; i < count; i++) {
		u8 shifted = powers[i - 1] << 1;

		printf("    %02x*%02x = %02x<<1 = ", 1 << i, powers[0], powers[i - 1]);
		powers[i] = shifted;
		if (powers[i - 1] & 0x80) {
			powers[i] ^= 0x1b;
			printf("1%02x, reduced: %02x ^ 1b = ", shifted, shifted);
		}
		printf("%02x\n", powers[i]);
	}
}

/* Return k times powers[0].  If that is an XOR of several doublings, print it. */
u8 show_product(const u8 *powers, u8 k)
{
	const char *sign = "=";
	u8 product = 0;

	if (!(k & (k - 1)))
		return k ? powers[__builtin_ctz(k)] : 0;
	printf("    %02x*%02x", k, powers[0]);
	for (int i = 7; i >= 0; i--) {
		if (k >> i & 1) {
			printf(" %s %02x", sign, powers[i]);
			product ^= powers[i];
			sign = "^";
		}
	}
	printf(" = %02x\n", product);
	return product;
}

static void explain_column(enum mixcol_dir dir, const u8 *a, u8 *b)
{
	u8 products[4][4];

	puts("  Products");
	for (int col = 0; col < 4; col++) {
		u8 powers[4] = { a[col] };

		show_doublings(powers, dir == MIXCOL_FORWARD ? 2 : 4);
		for (int row = 0; row < 4; row++)
			products[row][col] = show_product(powers, coefficient(dir, row, col));
	}

	puts("  Sums");
	for (int row = 0; row < 4; row++) {
		const u8 *p = products[row];

		printf("    b%d", row);
		for (int col = 0; col < 4; col++)
			printf(" %c %02x*%02x", col ? '^' : '=',
			       coefficient(dir, row, col), a[col]);
		b[row] = p[0] ^ p[1] ^ p[2] ^ p[3];
		printf(" = %02x ^ %02x ^ %02x ^ %02x = %02x\n", p[0], p[1], p[2], p[3], b[row]);
	}
}

void explain(enum mixcol_dir dir, struct text *text)
{
	u8 in[STATE_SIZE], worked[STATE_SIZE];

	if (text->len > STATE_SIZE)
		die("give a column or a state, 16 bytes at most, not %zu", text->len);
	memcpy(in, text->bytes, text->len);
	engine_run(dir, text->bytes, text->len);

	printf("%sMixColumns, in hex: * multiplies in GF(2^8), and ^ is XOR.\n",
	       dir == MIXCOL_FORWARD ? "" : "Inv");
	for (size_t i = 0; i < text->len; i += 4) {
		printf("\nColumn %zu: %02x %02x %02x %02x\n",
		       i / 4, in[i], in[i + 1], in[i + 2], in[i + 3]);
		explain_column(dir, in + i, worked + i);
	}
	if (memcmp(worked, text->bytes, text->len))
		die("the transform disagrees with this working; please report it");
	puts("\nThe transform gives the same:");
}
