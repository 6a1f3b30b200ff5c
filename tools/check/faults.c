// SPDX-License-Identifier: GPL-2.0
/*
 * The faults of MixColumns that have a name
 *
 * A fault's bits estimate its rarity.  The values 2^-bits add up to about 1, so that the weights
 * of sample.c are odds against chance.
 */

#include <stdarg.h>

#include "model.h"

static struct block {
	struct block *next;
	char data[] __aligned(16);
} *pool;

void *pooled(size_t size)
{
	struct block *b = xzalloc(sizeof(*b) + size);

	b->next = pool;
	pool = b;
	return b->data;
}

void pool_empty(void)
{
	for (struct block *b = pool; b; b = pool) {
		pool = b->next;
		free(b);
	}
}

void describe(struct fault *fault, const char *fmt, ...)
{
	const char *old = fault->text ?: "";
	size_t len = strlen(old), more;
	va_list args;
	char *joined;

	va_start(args, fmt);
	more = vsnprintf(NULL, 0, fmt, args) + 1;
	va_end(args);
	joined = memcpy(pooled(len + more), old, len);
	va_start(args, fmt);
	vsnprintf(joined + len, more, fmt, args);
	va_end(args);
	fault->text = joined;
}

void print_faults(const struct fault *const *faults, int count)
{
	/* A column or a delay is found first, but reads better last. */
	for (int i = 0; i < count; i++)
		printf("%s%s\n", i ? "    and " : "  - ",
		       faults[(i + (faults[0]->parts == SCOPE)) % count]->text);
}

const struct named_order named_orders[] = {
	{ "state transposed", 5, 16, { 1, .transposed = true } },
	{ "byte order reversed in each word", 5, 4, { 1, .flip = 3 } },
	{ "byte order reversed in the whole state", 6, 8, { -1, -1 } },
	{ "the columns in reverse order", 7, 16, { -1, -1, .flip = 3 } },
	{ "byte order reversed in each 64 bits", 8, 16, { 1, .flip = 7 } },
	{ "the bytes of each 16 bits swapped", 8, 4, { 1, .flip = 1 } },
	{ "ShiftRows applied as well", 8, 16, { 5 } },
	{ "InvShiftRows applied as well", 8, 16, { 13 } },
	{ "the bits of each byte reversed", 8, 4, { 1 }, MIRRORED },
	{ "all the bits in reverse order", 9, 4, { -1, -1 }, MIRRORED },
	{ "the halves of each byte swapped", 9, 4, { 1 }, HALVES_SWAPPED },
	{ "the whole state moved on by one byte", 9, 16, { 1, -1 } },
	{ "the whole state moved back by one byte", 9, 16, { 1, 1 } },
	{ "state transposed and in reverse order", 7, 16, { -1, -1, .transposed = true } },
	{}
};

#define MULTIPLY	(DOUBLING | PRODUCT)

static const struct fault slips[] = {
	{ DOUBLING, "the reduction by 0x1b left out", 4, NEVER },
	{ DOUBLING, "0x1b always XORed in, whatever the top bit", 6, ALWAYS },
	{ DOUBLING, "0x1b XORed in when the top bit is clear", 7, ON_NO_CARRY },
	{ DOUBLING, "the top bit tested after the shift, not before", 6, ON_NEW_TOP_BIT },
	{ DOUBLING, "the low bit tested in place of the top bit", 8, ON_LOW_BIT },
	{ DOUBLING, "0x80 itself not reduced: > in place of >=", 7, ABOVE_80 },
	{ DOUBLING, "0x1b added, not XORed", 8, BY_ADDING },
	{ DOUBLING, "0x1b XORed in before the shift, not after", 8, BEFORE_SHIFT },
	{ DOUBLING, "doubling shifts right, not left", 8, SHIFT_RIGHT },
	{ PRODUCT, "the doublings within a product added, not XORed: 3x as 2x + x",
	  7, ADDED_DOUBLINGS },
	{ PRODUCT, "times k taken for k - 1 doublings: 3x as 4x", 8, REPEATED_DOUBLING },
	{ PRODUCT, "the multiplication looks at the top bit of the coefficient only: 3x as 2x",
	  8, TOP_BIT_ONLY },
	{ PRODUCT, "the multiplication looks at two bits of the coefficient only", 7, TWO_BITS },
	{ PRODUCT, "the multiplication looks at three bits of the coefficient only",
	  8, THREE_BITS },
	{ MULTIPLY, "each product reduced once at its end, not at each doubling", 7, REDUCED_ONCE },
	{ MULTIPLY, "logarithm tables, with the sum taken modulo 256 and not 255",
	  6, LOGS_MOD_256 },
	{ MULTIPLY, "logarithm tables, with no special case for 0", 7, LOGS_OF_ZERO },
	{ MULTIPLY, "integer arithmetic in the products", 5, INTEGER },
	{ MULTIPLY, "integer products modulo 255", 7, INTEGER_MOD_255 },
	{ MULTIPLY, "integer products modulo 0x11b, or 283", 7, INTEGER_MOD_283 },
	{ MULTIPLY, "integer products, each XORed with 0x11b if over 255", 7, INTEGER_XOR_EACH },
	{ MULTIPLY, "integer products, XORed together, then one XOR with 0x11b if over 255",
	  7, INTEGER_XOR_LAST },
	{ MULTIPLY | SUM, "integer arithmetic, modulo 256, in the products and the sums",
	  4.5, ALL_MOD_256 },
	{ MULTIPLY | SUM, "integer arithmetic, modulo 255, in the products and the sums",
	  8, ALL_MOD_255 },
	{ MULTIPLY | SUM, "integer arithmetic, modulo 0x11b, in the products and the sums",
	  8, ALL_MOD_283 },
	{ SUM, "integer arithmetic in the sums: + in place of XOR", 5, ADD },
	{ SUM, "OR in place of XOR in the sums", 8, OR },
	{ SUM, "only the last term of each sum kept: = in place of ^=", 8, LAST_TERM },
	{ SUM, "each byte times one coefficient of the top row, with no sum", 7, TOP_ROW_ONLY },
	{ SUM, "each byte times its own entry of the matrix, with no sum", 7, ELEMENTWISE },
	{ SUM, "the result XORed onto the input: ^= in place of =", 8, ONTO_INPUT },
	{ SUM, "the sum not cleared between the bytes of a column", 8, RUNNING_IN_COLUMN },
	{ SUM, "the sum never cleared within a state", 8, RUNNING_IN_STATE },
	{ OVERWRITE, "each result byte overwrites the column while it is still being read",
	  4.5, 1 },
};

/* Entry (r, c) is the top row's entry across * c + down * r + turn. */
static const struct {
	int across, down, turn;
	double bits;
	const char *text;
} shapes[] = {
	{ 1, -1, 0, 0, NULL },
	{ -1, 1, 0, 5, "matrix transposed" },
	{ 1, -1, -1, 7, NULL }, { 1, -1, -2, 8, NULL }, { 1, -1, -3, 7, NULL },
	{ 1, 1, 0, 6, "matrix rotated the wrong way: each row turns left, not right" },
	{ 1, 0, 0, 8, "the top row of the matrix used for every row" },
};

struct fault *add_fault(struct fault_list *list, struct fault fault)
{
	list->faults[list->count] = fault;
	return &list->faults[list->count++];
}

static void add_order(struct fault_list *l, const struct named_order *o, int size)
{
	static const char *const sides[] = { "", "input", "output", "both input and output" };
	u8 *from = pooled(size);

	for (int i = 0; i < size; i++)
		from[i] = i;
	reorder(&o->order, from, size);
	for (int side = IN; side <= (IN | OUT); side++)
		describe(add_fault(l, (struct fault){ side, o->text, o->bits, o->twist, from }),
			 ", on %s", sides[side]);
}

static void add_circulant(struct fault_list *l, double bits, const u8 top[4], const char *text)
{
	u8 *matrix = pooled(16);

	for (int i = 0; i < 16; i++)
		matrix[i] = top[(i - i / 4) & 3];
	add_fault(l, (struct fault){ MATRIX, text, bits, 0, matrix });
}

/* Each shape comes with the coefficients of this direction, and with those of the other. */
static void add_matrices(struct fault_list *l, enum mixcol_dir dir)
{
	for (size_t n = 1; n < 2 * ARRAY_SIZE(shapes); n++) {
		const typeof(*shapes) *shape = &shapes[n / 2];
		u8 *m = pooled(16);
		struct fault f = { MATRIX, NULL, shape->bits + n % 2 * 5, 0, m };

		for (int i = 0; i < 16; i++)
			m[i] = coefficient(dir ^ n % 2, 0, shape->across * (i % 4) +
					   shape->down * (i / 4) + shape->turn);
		if (n % 2)
			describe(&f, "%s%s", dir ? "forward in place of the inverse" :
				 "the inverse in place of forward", n > 1 ? "; and " : "");
		if (shape->turn)
			describe(&f, "matrix rotated: its top row is %02x %02x %02x %02x",
				 m[0], m[1], m[2], m[3]);
		else if (shape->text)
			describe(&f, "%s", shape->text);
		add_fault(l, f);
	}
	add_circulant(l, 6, (u8[]){ 1, 0, 0, 0 }, "the step left out");
	add_circulant(l, 7, (u8[]){ 5, 0, 4, 0 }, "the step applied twice");
	if (dir == MIXCOL_INVERSE)
		add_circulant(l, 6, (u8[]){ 0x14, 0x11, 0x13, 9 },
			      "the decimal coefficients 14, 11 and 13 read as hex");
}

static struct fault *add_doubling(struct fault_list *l, double bits, enum doubling how, u8 poly,
				  u8 mask)
{
	struct multiples *table = multiples_by(pooled(sizeof(*table)), how, poly, mask);

	return add_fault(l, (struct fault){ DOUBLING, NULL, bits, how, table });
}

/* One bit of the double of a byte is the XOR of these bits of the byte. */
static u8 xtime_row(int bit)
{
	return (bit ? 1 << (bit - 1) : 0) | (0x1b >> bit & 1) << 7;
}

static void describe_row(struct fault *f, u8 row)
{
	if (!row)
		describe(f, "0");
	for (int i = 0; i < 8; i++)
		if (row >> i & 1)
			describe(f, "a[%d]%s", i, row >> i > 1 ? " ^ " : "");
}

/* A bit may have a wire too many, too few or from the wrong place, or swap with another. */
static void add_wires(struct fault_list *l, int bit)
{
	u8 row = xtime_row(bit);
	struct fault *f;

	for (int mask = 1; mask < 256; mask++) {
		int wires = __builtin_popcount(mask);

		/* A change to the top bit's wires alone is another polynomial. */
		if (mask == 0x80 || wires > 2 ||
		    (wires == 2 && __builtin_popcount(mask & row) != 1))
			continue;
		f = add_doubling(l, 13, MISWIRED, 1 << bit, mask);
		describe(f, "one wrong wire in xtime: bit %d of the double of a is ", bit);
		describe_row(f, row ^ mask);
		describe(f, ", not ");
		describe_row(f, row);
	}
	for (int other = 0; other < bit; other++)
		describe(add_doubling(l, 13, MISWIRED, 1 << bit | 1 << other,
				      row ^ xtime_row(other)),
			 "two wires of xtime crossed: bits %d and %d of the double", other, bit);
}

struct fault_list *list_faults(enum mixcol_dir dir, int size)
{
	struct fault_list *l = pooled(sizeof(*l));

	for (const struct named_order *o = named_orders; o->text; o++)
		if (size >= o->least_size)
			add_order(l, o, size);
	add_matrices(l, dir);
	for (const struct fault *f = slips; f < slips + ARRAY_SIZE(slips); f++) {
		/* The solvers need a table even for a fault that does no doubling. */
		enum doubling how = f->parts == DOUBLING ? f->kind : NEVER;
		struct multiples *table = pooled(sizeof(*table));

		add_fault(l, *f)->data = multiples_by(table, how, 0x1b, 0);
	}
	describe(add_fault(l, (struct fault){ SUBSTITUTE, NULL, 8, 1 }), "%sSubBytes applied first",
		 dir ? "Inv" : "");
	for (int poly = 1; poly < 256; poly++)
		if (poly != 0x1b)
			describe(add_doubling(l, 11, ON_CARRY, poly, 0),
				 "the wrong polynomial: reduced by 0x1%02x, not 0x11b", poly);
	for (int bit = 0; bit < 8; bit++)
		add_wires(l, bit);
	return l;
}
