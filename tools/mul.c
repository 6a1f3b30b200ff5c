// SPDX-License-Identifier: GPL-2.0
/* mixcol mul: the working of one product, and guesses at what gave a wrong one */

#include <ctype.h>

#include "command.h"
#include "model.h"

static u8 read_byte(const char *name, char *word, const struct format *format)
{
	struct format one = *format;
	struct source source;
	struct text text;
	u8 byte;

	one.partial = true;
	input_words(&source, name, &word, 1);
	input_parse(&text, &source, &one);
	source_free(&source);
	if (text.written != 1 || text.known[0] != KNOWN)
		die("%s must be one byte, not %s", name, quote_name(word));
	byte = text.bytes[0];
	text_free(&text);
	return byte;
}

/* A product that was never reduced has more than eight bits. */
static unsigned long read_claim(char *word, const struct format *format)
{
	char *end;
	unsigned long wide = strtoul(word, &end, format->binary ? 2 : format->decimal ? 10 : 16);

	return !*end && wide > 0xff && wide <= 0xffff ? wide : read_byte("CLAIMED", word, format);
}

static int suggest(int count, const char *cause)
{
	if (!count)
		puts("A guess only, since it could fit by chance:");
	printf("  - %s\n", cause);
	return count + 1;
}

/* One byte is eight bits of evidence: enough to suggest a common slip, never to prove one. */
static void guess_causes(u8 a, u8 b, unsigned long claimed)
{
	const struct fault_list *list = list_faults(MIXCOL_FORWARD, 4);
	int count = 0;
	unsigned long wide = unreduced_product(a, b);

	if (claimed > 0xff && claimed == wide)
		count = suggest(count, "the reduction by 0x11b left out");
	if (claimed > 0xff && claimed == (wide ^ 0x1b))
		count = suggest(count, "0x1b XORed in, but the ninth bit kept");
	for (const struct fault *f = list->faults; f < list->faults + list->count; f++) {
		struct model m = right_model(MIXCOL_FORWARD);
		unsigned int product;

		if (f->parts & ~(DOUBLING | PRODUCT) || f->bits > 8)
			continue;
		apply_fault(&m, f);
		/* The smaller factor is the coefficient. */
		product = a < b ? model_product(&m, a, b) : model_product(&m, b, a);
		if (f->kind != INTEGER_XOR_LAST &&
		    (claimed == product || claimed == (product & 0xff)))
			count = suggest(count, f->text);
	}
	puts("One product is too little to tell the cause. Next, check a whole state, such as");
	puts(VARIED_STATE ".");
}

/* Refuse numbers that could be decimal, if reading them so would change the verdict. */
static void check_base(char **words, bool right)
{
	unsigned long n[3];
	bool right_in_decimal;
	char *end;

	for (int i = 0; i < 3; i++) {
		n[i] = strtoul(words[i], &end, 0);
		if (*end || (i < 2 && n[i] > 255) || (*words[i] == '0' && isdigit((u8)words[i][1])))
			return;
	}
	right_in_decimal = mixcol_gf_mul(n[0], n[1]) == n[2];
	if (right_in_decimal && !right)
		die("the claim is right in decimal and wrong in hex; use --decimal or --hex");
	if (right && !right_in_decimal && n[0] * n[1] == n[2])
		die("the claim is right in hex, and for decimal integers; use --hex or --decimal");
}

int multiply(char **words, int count, const struct format *format)
{
	u8 a = read_byte("A", words[0], format), b = read_byte("B", words[1], format);
	unsigned long claimed = count > 2 ? read_claim(words[2], format) : 0;
	u8 k = min_t(u8, a, b), powers[8] = { a ^ b ^ k }, product;
	char digits[9];

	if (count > 2 && !states_base(format))
		check_base(words, claimed == mixcol_gf_mul(a, b));
	puts("In hex: * multiplies in GF(2^8), and ^ is XOR.");
	show_doublings(powers, k ? 32 - __builtin_clz(k) : 0);
	product = show_product(powers, k);
	if (product != mixcol_gf_mul(a, b))
		die("the library disagrees with this working; please report it");
	puts(format_byte(digits, product, format));
	if (count == 2)
		return 0;

	if (claimed == product) {
		puts("Right.");
		return 0;
	}
	printf("Wrong: the product is %s.\n", digits);
	guess_causes(a, b, claimed);
	return EXIT_WRONG;
}
