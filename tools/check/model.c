// SPDX-License-Identifier: GPL-2.0
/* MixColumns under the choices of a model */

#include "model.h"

struct model right_model(enum mixcol_dir dir)
{
	static u8 in_order[STATE_SIZE], matrices[2][16];
	static struct multiples multiples;
	struct model m = { dir };

	for (int i = 0; i < STATE_SIZE; i++) {
		in_order[i] = i;
		matrices[dir][i] = coefficient(dir, i / 4, i % 4);
	}
	DATA(&m, IN) = in_order;
	DATA(&m, OUT) = in_order;
	DATA(&m, MATRIX) = matrices[dir];
	DATA(&m, DOUBLING) = multiples.of[1][1] ? &multiples :
			     multiples_by(&multiples, ON_CARRY, 0x1b, 0);
	return m;
}

void apply_fault(struct model *m, const struct fault *fault)
{
	for (u32 parts = fault->parts; parts; parts &= parts - 1) {
		KIND(m, parts) = fault->kind;
		DATA(m, parts) = fault->data;
	}
}

u8 twist(enum twist how, u8 byte)
{
	u8 image = 0;

	if (how != MIRRORED)
		return how == STRAIGHT ? byte : byte << 4 | byte >> 4;
	for (int i = 0; i < 8; i++)
		image = image << 1 | (byte >> i & 1);
	return image;
}

void twist_all(enum twist how, u8 *bytes, int len)
{
	for (int i = 0; how && i < len; i++)
		bytes[i] = twist(how, bytes[i]);
}

void reorder(const struct order *order, u8 *bytes, int len)
{
	u8 old[2 * STATE_SIZE];

	memcpy(old, bytes, len);
	for (int i = 0; i < len; i++) {
		int from = order->transposed ? i % 4 * (len / 4) + i / 4 : i;

		bytes[i] = old[(from * order->times + order->plus + len) % len ^ order->flip];
	}
}

/* FIPS 197, section 5.1.1, defines it as the reciprocal followed by an affine map. */
const u8 *s_box(bool inverse)
{
	static u8 box[2][256];

	for (int x = 0; !box[0][255]; x++) {
		unsigned int y = 1;

		for (int i = 0, power = x; i < 7; i++) {
			power = mixcol_gf_mul(power, power);
			y = mixcol_gf_mul(y, power);
		}
		y = unreduced_product(y, 0x1f);
		box[0][x] = y ^ y >> 8 ^ 0x63;
		box[1][box[0][x]] = x;
	}
	return box[inverse];
}

static u8 twice(enum doubling how, u8 poly, u8 mask, u8 a)
{
	u8 carry = a >> 7, shifted = a << 1;

	switch (how) {
	case NEVER:
		return shifted;
	case ALWAYS:
		return shifted ^ poly;
	case ON_NO_CARRY:
		return shifted ^ !carry * poly;
	case ON_NEW_TOP_BIT:
		return shifted ^ (shifted >> 7) * poly;
	case ON_LOW_BIT:
		return shifted ^ (a & 1) * poly;
	case ABOVE_80:
		return shifted ^ (a > 0x80) * poly;
	case BY_ADDING:
		return shifted + carry * poly;
	case BEFORE_SHIFT:
		return (a ^ carry * poly) << 1;
	case SHIFT_RIGHT:
		return a >> 1 ^ carry * poly;
	case MISWIRED:
		return shifted ^ carry * 0x1b ^ __builtin_parity(a & mask) * poly;
	case FORGOTTEN:
		return shifted ^ (carry && a != mask) * 0x1b;
	default:
		return shifted ^ carry * poly;
	}
}

struct multiples *multiples_by(struct multiples *table, enum doubling how, u8 poly, u8 mask)
{
	for (int a = 0; a < 256; a++) {
		table->of[1][a] = a;
		table->of[2][a] = twice(how, poly, mask, a);
	}
	for (int k = 3; k < 16; k++)
		for (int a = 0; a < 256; a++)
			table->of[k][a] = table->of[k / 2][table->of[2][a]] ^ table->of[k % 2][a];
	return table;
}

/* Multiply by the usual tables to the base 03, in which the logarithm of 0 reads as 0. */
static u8 by_logarithms(u8 k, u8 a, int modulus)
{
	static u8 logarithm[256], power[256];

	if (!power[0]) {
		power[0] = 1;
		for (int i = 0; i < 255; i++) {
			logarithm[power[i]] = i;
			power[i + 1] = mixcol_gf_mul(power[i], 3);
		}
	}
	return power[(logarithm[k] + logarithm[a]) % modulus];
}

unsigned int unreduced_product(u8 a, u8 b)
{
	unsigned int wide = 0;

	for (int i = 0; i < 8; i++)
		wide ^= (b >> i & 1) * a << i;
	return wide;
}

static unsigned int reduce_once(unsigned int wide)
{
	return wide > 0xff ? wide ^ 0x11b : wide;
}

static unsigned int faulty_product(enum arithmetic how, const struct multiples *times, u8 k, u8 a)
{
	unsigned int sum = 0;

	switch (how) {
	case ADDED_DOUBLINGS:
		for (; k; k >>= 1, a = times->of[2][a])
			sum += k & 1 ? a : 0;
		return sum & 0xff;
	case REPEATED_DOUBLING:
		while (k-- > 1)
			a = times->of[2][a];
		return a;
	case TOP_BIT_ONLY:
		for (; k > 1; k >>= 1)
			a = times->of[2][a];
		return k * a;
	case TWO_BITS:
		return times->of[k & 3][a];
	case THREE_BITS:
		return times->of[k & 7][a];
	case REDUCED_ONCE:
		return reduce_once(unreduced_product(k, a)) & 0xff;
	case LOGS_MOD_256:
		return k && a ? by_logarithms(k, a, 256) : 0;
	case LOGS_OF_ZERO:
		return k == 1 ? a : by_logarithms(k, a, 255);
	case INTEGER_MOD_255:
		return k == 1 ? a : k * a % 255;
	case INTEGER_MOD_283:
		return k * a % 283;
	case INTEGER_XOR_EACH:
		return reduce_once(k * a) & 0xff;
	default:
		return k * a;
	}
}

inline unsigned int model_product(const struct model *m, u8 k, u8 a)
{
	const struct multiples *times = DATA(m, DOUBLING);
	const struct patch *patch = DATA(m, TABLES);
	u8 error = patch ? patch->error[k][a] : 0;

	if (KIND(m, PRODUCT))
		return faulty_product(KIND(m, PRODUCT), times, k, a) ^ error;
	if (k > 15)
		error ^= times->of[k / 16][times->of[2][times->of[8][a]]];
	return times->of[k % 16][a] ^ error;
}

static u8 faulty_sum(const struct model *m, const u8 column[4], int i)
{
	const u8 *matrix = DATA(m, MATRIX), *row = matrix + i % 4 * 4;
	unsigned int a = model_product(m, row[0], column[0]);
	unsigned int b = model_product(m, row[1], column[1]);
	unsigned int c = model_product(m, row[2], column[2]);
	unsigned int d = model_product(m, row[3], column[3]);

	switch (KIND(m, SUM)) {
	case ADD:
	case ALL_MOD_256:
		return a + b + c + d;
	case ALL_MOD_255:
		return (a + b + c + d) % 255;
	case ALL_MOD_283:
		return (a + b + c + d) % 283;
	case OR:
		return a | b | c | d;
	case LAST_TERM:
		return d;
	case TOP_ROW_ONLY:
		return model_product(m, matrix[i % 4], column[i % 4]);
	case ELEMENTWISE:
		return model_product(m, matrix[i], column[i % 4]);
	case ONTO_INPUT:
		a ^= column[i % 4];
	}
	return KIND(m, PRODUCT) == INTEGER_XOR_LAST ? reduce_once(a ^ b ^ c ^ d) : a ^ b ^ c ^ d;
}

/* The diagnosis spends most of its time here, and most models need only four look-ups. */
inline u8 model_sum(const struct model *m, const u8 column[4], int i)
{
	const u8 *k = (const u8 *)DATA(m, MATRIX) + i % 4 * 4;
	const struct multiples *times = DATA(m, DOUBLING);

	if (KIND(m, PRODUCT) || KIND(m, SUM) || DATA(m, TABLES) || (k[0] | k[1] | k[2] | k[3]) > 15)
		return faulty_sum(m, column, i);
	return times->of[k[0]][column[0]] ^ times->of[k[1]][column[1]] ^
	       times->of[k[2]][column[2]] ^ times->of[k[3]][column[3]];
}

static void rewire(const struct wiring *w, u8 *bytes, int size)
{
	u8 old[STATE_SIZE + 1] = {};

	if (!w)
		return;
	memcpy(old, bytes, size);
	memcpy(bytes, w->flip, size);
	for (int bit = 0; bit < 8 * size; bit++)
		bytes[bit / 8] ^= get_bit(old, w->from[bit]) << bit % 8;
}

void model_run(const struct model *m, const u8 *in, int size, struct trace *trace)
{
	const u8 *read_from = DATA(m, IN), *out_from = DATA(m, OUT);
	enum arithmetic sum = KIND(m, SUM);
	const struct affine *terms = DATA(m, TERMS);
	u8 state[STATE_SIZE], sources[FROM_NOWHERE + 1] = {}, *out = trace->out;

	memcpy(sources + FROM_INPUT, in, size);
	for (int i = 0; i < size; i++)
		trace->read[i] = read_from[i] == FROM_NOWHERE ? 0 : in[read_from[i]];
	twist_all(KIND(m, IN), trace->read, size);
	for (int i = 0; KIND(m, SUBSTITUTE) && i < size; i++)
		trace->read[i] = s_box(m->inverse)[trace->read[i]];
	rewire(DATA(m, WIRES_IN), trace->read, size);
	memcpy(state, trace->read, STATE_SIZE);
	for (int i = 0; i < size; i++) {
		sources[i] = model_sum(m, state + i / 4 * 4, i);
		if (sum == RUNNING_IN_COLUMN ? i % 4 : sum == RUNNING_IN_STATE && i)
			sources[i] ^= sources[i - 1];
		if (KIND(m, OVERWRITE))
			state[i] = sources[i];
	}
	for (int i = 0; i < size; i++)
		out[i] = sources[out_from[i]];
	twist_all(KIND(m, OUT), out, size);
	rewire(DATA(m, WIRES_OUT), out, size);
	for (int bit = 0; terms && bit <= 8 * size; bit++)
		if (bit == 8 * size || get_bit(in, bit))
			xor_state(out, terms->adds[bit < 8 * size ? bit : STATE_BITS]);
	for (int at = 0; m->only && at < size; at += 4)
		if (at / 4 != m->only - 1)
			(m->inverse ? mixcol_inverse : mixcol_forward)(out + at, in + at, 1);
}
