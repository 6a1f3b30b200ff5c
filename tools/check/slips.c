// SPDX-License-Identifier: GPL-2.0
/*
 * The classic slips in AES, and a search that tries them alone and in pairs, beside the
 * faults of MixColumns.  A match of 128 bits is no accident, so the list may be long.
 */

#include "cipher.h"
#include "search.h"

#define SHOWN		5
#define SLIP_BITS	7	/* the rarity of a slip, on the scale of faults.c */
#define PAIR_BITS	20	/* two faults together may be no rarer */

#define LATER_KEYS	(MIDDLE_KEYS | LAST_KEY)
#define ALL_KEYS	(FIRST_KEY | LATER_KEYS)
#define SLIP(parts, kind, text)		{ parts, text, SLIP_BITS, kind }
#define PATTERN(parts, pattern, text)	{ parts, text, SLIP_BITS, 0, pattern }

static const struct fault classics[] = {
	SLIP(CALL, OTHER_DIRECTION, "the opposite direction: encryption for decryption, or back"),
	SLIP(CALL, EXCHANGED, "the key and the input have changed places"),
	SLIP(CALL, ZERO_KEY, "the key is never loaded: it is all zeros"),
	SLIP(CALL, ZERO_INPUT, "the input is never loaded: it is all zeros"),
	SLIP(CALL, 16, "the key is cut to 128 bits"),
	SLIP(CALL, 24, "the key is cut, or padded with zeros, to 192 bits"),
	SLIP(CALL, 32, "the key is taken to have 256 bits"),

	PATTERN(ROT_WORD, "0123", "RotWord is left out"),
	PATTERN(ROT_WORD, "3012", "RotWord turns the wrong way"),
	PATTERN(ROT_WORD, "2301", "RotWord turns by two bytes"),
	PATTERN(ROT_WORD, "3210", "RotWord reverses the word"),
	PATTERN(ROT_WORD, "1234", "RotWord shifts, and loses the first byte"),
	PATTERN(ROT_WORD, "1231", "RotWord overwrites the first byte before it has moved it"),
	SLIP(ROT_WORD, 1, "RotWord shifts a signed word, so that its sign spreads"),
	SLIP(SUB_WORD, SIGNED_BOX, "SubWord ORs signed bytes into a word, so their signs spread"),
	SLIP(SUB_WORD, NO_BOX, "SubWord is left out"),
	SLIP(SUB_WORD, OTHER_BOX, "SubWord uses the inverse S-box"),
	SLIP(SUB_WORD | SUB_BYTES, TRANSPOSED_BOX, "the S-box is indexed by column, then by row"),
	SLIP(SUB_WORD, TRANSPOSED_BOX, "SubWord swaps the row and the column of the S-box"),
	PATTERN(RCON, "00", "Rcon is left out"),
	PATTERN(RCON, "01", "Rcon stays at 01"),
	PATTERN(RCON, "02 04 08 10 20 40 80 1b 36 6c d8", "Rcon is one ahead: it starts with 02"),
	PATTERN(RCON, "02 04 08 10 20 40 80 1b 36 00", "Rcon is one ahead, and ends with 00"),
	PATTERN(RCON, "00 01 02 04 08 10 20 40 80 1b 36", "Rcon is one behind: it starts with 00"),
	PATTERN(RCON, "8d 01 02 04 08 10 20 40 80 1b 36", "Rcon is one behind: it starts with 8d"),
	PATTERN(RCON, "01 01 02 04 08 10 20 40 80 1b 36", "Rcon is one behind: 01 is used twice"),
	PATTERN(RCON, "01 02 04 08 10 20 40 80 00", "Rcon is not reduced: 00 follows 80, not 1b"),
	PATTERN(RCON, "01 02 04 08 0a 14 28 50 1b 24", "Rcon's hex is read as decimal"),
	PATTERN(RCON, "01 02 03 04 05 06 07 08 09 0a", "Rcon is the number of the round"),
	PATTERN(RCON, "36 1b 80 40 20 10 08 04 02 01", "Rcon runs backwards"),
	PATTERN(RCON_BYTES, "0001", "Rcon goes into the last byte of the word, not the first"),
	PATTERN(RCON_BYTES, "1111", "Rcon goes into all four bytes of the word"),
	SLIP(SCHEDULE, RCON_BEFORE_SUB, "Rcon is added before SubWord"),
	SLIP(SCHEDULE, NO_EXTRA_SUB, "the extra SubWord of a 256-bit key is left out"),
	SLIP(SCHEDULE, EXTRA_SUB_ALWAYS, "a 192-bit key gets the extra SubWord of a 256-bit one"),
	SLIP(SCHEDULE, EVERY_WORD, "every word of the key schedule gets RotWord, SubWord and Rcon"),
	SLIP(SCHEDULE, EVERY_FOURTH, "the key schedule tests i mod 4, not i mod Nk"),
	SLIP(SCHEDULE, FOUR_BACK, "the key schedule takes w[i-4] for w[i-Nk]"),
	SLIP(SCHEDULE, UNCHAINED, "the key schedule takes w[i-1] from the round key before"),
	SLIP(SCHEDULE, FROM_FIRST_WORD, "RotWord takes the first word of the key, not the last"),
	SLIP(SCHEDULE, ROT_IN_PLACE, "RotWord changes w[i-1] itself, not a copy"),
	SLIP(SCHEDULE, SUB_IN_PLACE, "RotWord and SubWord change w[i-1] itself, not a copy"),
	SLIP(SCHEDULE, RCON_IN_PLACE, "RotWord, SubWord and Rcon change w[i-1] itself, not a copy"),

	SLIP(ALL_KEYS, OPPOSITE, "the round keys are used in the order of the other direction"),
	SLIP(ALL_KEYS, KEY_0, "every round adds the cipher key itself"),
	SLIP(ALL_KEYS, FINAL_KEY, "every round adds the last key of the schedule"),
	SLIP(ALL_KEYS, NEXT, "each AddRoundKey takes the key of the round after"),
	SLIP(ALL_KEYS, PREVIOUS, "each AddRoundKey takes the key of the round before"),
	SLIP(ALL_KEYS, OVERLAPPING, "the round keys are taken 4 bytes apart, not 16"),
	SLIP(ALL_KEYS, NO_KEY, "AddRoundKey is left out"),
	SLIP(LATER_KEYS, PREVIOUS, "from round 1 on, each round adds the key of the one before"),
	SLIP(LATER_KEYS, NEXT, "from round 1 on, each round adds the key of the one after"),
	SLIP(LATER_KEYS, KEY_1, "from round 1 on, each round adds round key 1"),
	SLIP(LATER_KEYS, NO_KEY, "the round keys after the first are zero, or are not added"),
	SLIP(FIRST_KEY, NO_KEY, "the first AddRoundKey is left out"),
	SLIP(FIRST_KEY, NEXT, "the first AddRoundKey takes the key of round 1"),
	SLIP(FIRST_KEY, OPPOSITE, "the first AddRoundKey takes the key of the last"),
	SLIP(MIDDLE_KEYS, NO_KEY, "the middle rounds leave out AddRoundKey"),
	SLIP(MIDDLE_KEYS, PREVIOUS, "each middle round adds the key of the one before"),
	SLIP(MIDDLE_KEYS, NEXT, "each middle round adds the key of the one after"),
	SLIP(MIDDLE_KEYS, OPPOSITE, "the middle rounds take their keys in the opposite order"),
	SLIP(MIDDLE_KEYS, KEY_0, "the middle rounds add the cipher key itself"),
	SLIP(LAST_KEY, NO_KEY, "the last AddRoundKey is left out, or its key is zero"),
	SLIP(LAST_KEY, PREVIOUS, "the last round adds the key of the round before"),
	SLIP(LAST_KEY, NEXT, "the last round adds a key from beyond the schedule"),
	SLIP(LAST_KEY, OPPOSITE, "the last AddRoundKey takes the key of the first"),
	SLIP(ADDITION, BY_SUM, "AddRoundKey uses + in place of XOR"),
	SLIP(ADDITION, BY_OR, "AddRoundKey uses OR in place of XOR"),

	SLIP(ROUNDS, -1, "one round too few: nine rounds for ten, or 11 for 12, or 13 for 14"),
	SLIP(ROUNDS, -2, "two rounds too few"),
	SLIP(ROUNDS, 1, "one round too many"),
	SLIP(ROUNDS, 10, "ten rounds, as for a 128-bit key"),
	SLIP(ROUNDS, 12, "12 rounds, as for a 192-bit key"),
	SLIP(ROUNDS, 14, "14 rounds, as for a 256-bit key"),
	SLIP(LOOP, ENDS_EARLY, "the loop ends one round early, so one round key is never used"),
	SLIP(LOOP, ENDS_LATE, "the loop runs one round too far, and the last round follows it"),
	PATTERN(LOOP, "", "MixColumns in the last round too"),
	PATTERN(LOOP, "02", "the last round leaves out SubBytes"),
	PATTERN(LOOP, "12", "the last round leaves out ShiftRows"),
	PATTERN(LOOP, "012", "the last round only adds its key"),
	SLIP(LOOP, MIXED_AT_START, "MixColumns straight after the first AddRoundKey too"),
	SLIP(LOOP, FIRST_UNMIXED, "round 1 leaves out MixColumns"),
	SLIP(LOOP, PENULTIMATE_UNMIXED, "the last round but one leaves out MixColumns too"),
	SLIP(SUB_BYTES, NO_BOX, "SubBytes is left out"),
	SLIP(SUB_BYTES, OTHER_BOX, "SubBytes uses the S-box of the other direction"),
	SLIP(SUB_BYTES, TRANSPOSED_BOX, "SubBytes swaps the row and the column of the S-box"),
	PATTERN(SHIFT_ROWS, "0123456789abcdef", "ShiftRows is left out"),
	PATTERN(SHIFT_ROWS, "0da741eb852fc963", "ShiftRows turns the wrong way"),
	PATTERN(SHIFT_ROWS, "01235674ab89fcde", "ShiftRows turns the columns, not the rows"),
	PATTERN(SHIFT_ROWS, "01237456ab89defc", "ShiftRows turns the columns, and the wrong way"),
	PATTERN(SHIFT_ROWS, "056749ab8defc123", "ShiftRows turns rows 1 to 3 by one place each"),
	PATTERN(SHIFT_ROWS, "05a749eb8d2fc163", "ShiftRows turns row 3 the wrong way"),
	PATTERN(SHIFT_ROWS, "0daf41e38527c96b", "ShiftRows turns row 1 the wrong way"),
	PATTERN(SHIFT_ROWS, "01af45e38927cd6b", "ShiftRows leaves row 1 as it is"),
	PATTERN(SHIFT_ROWS, "052f49638da7c1eb", "ShiftRows leaves row 2 as it is"),
	PATTERN(SHIFT_ROWS, "05a349e78d2bc16f", "ShiftRows leaves row 3 as it is"),
	PATTERN(SHIFT_ROWS, "048c59d1ae26f37b", "ShiftRows is followed by a transposition"),
	PATTERN(SHIFT_ROWS, "05af16bc278d349e", "ShiftRows comes after a transposition"),
	SLIP(SHIFT_ROWS, 1, "ShiftRows overwrites each row while it is still being read"),
	PATTERN(SHIFT_ROWS, "49e38d27c16b05af", "ShiftRows turns each row one place too far"),
	PATTERN(SHIFT_ROWS, "c9630da741eb852f", "ShiftRows counts the rows from the bottom"),
};

/* Slips that can befall the key, the input, or both */
static const struct fault misreadings[] = {
	SLIP(0, LOWER_TEXT, "hex digits taken as text"),
	SLIP(0, UPPER_TEXT, "upper-case hex digits taken as text"),
	SLIP(0, SIGNED_OR, "signed bytes ORed into words, so that their signs spread"),
	SLIP(0, SIGNED_SUM, "signed bytes added into words, so that their signs borrow"),
};

struct hunt {
	const struct aes_block *block;
	const u8 *values;
	int count;		/* If this is 0, the one value is claimed to be the output. */
	struct diagnosis *found;
};

/* Add the fault for each combination of the first nplaces of key, input, output and round keys. */
static void add_layouts(struct fault_list *l, struct fault fault, int nplaces)
{
	static const char *const places[] = { "key", "input", "output", "round keys" };
	static const char *const joints[] = { "", " and", ",", "," };

	for (int set = 1; set < 1 << nplaces; set++) {
		struct fault *f = add_fault(l, fault);

		f->parts = set * KEY_LAYOUT;
		describe(f, ", on");
		for (int i = 0; i < nplaces; i++) {
			int later = __builtin_popcount(set >> (i + 1));

			if (set >> i & 1)
				describe(f, " the %s%s", places[i], joints[later]);
		}
	}
}

/* Add each order of a round's steps.  SubBytes and ShiftRows commute, so one order serves. */
static void add_step_orders(struct fault_list *l, bool inverse)
{
	for (int n = 0; n < 256; n++) {
		char *order = pooled(8);
		struct fault f = PATTERN(STEPS, order, "the steps of a round come in the order");

		for (int i = 0; i < 4; i++) {
			order[i] = '0' + (n >> 2 * i & 3);
			describe(&f, "%s %s", i ? "," : "", aes_step_name(order[i] - '0', inverse));
		}
		if (inverse && !strcmp(order, "0123"))
			describe(&f, ",\n      which needs InvMixColumns on the round keys too");
		if (strspn("0123", order) == 4 && !strstr(order, "10"))
			add_fault(l, f);
	}
}

static struct fault_list *list_slips(const struct aes_block *block)
{
	static const struct fault mixed_keys[] = {
		SLIP(ADDITION, MIXED_KEYS, "the round keys get InvMixColumns where it is not due"),
		SLIP(ADDITION, MIXED_KEYS, "the round keys lack the InvMixColumns that they need"),
	};
	bool inverse = block->inverse;
	struct fault_list *l = list_faults(inverse, STATE_SIZE);

	for (size_t i = 0; i < ARRAY_SIZE(classics); i++)
		add_fault(l, classics[i]);
	add_fault(l, mixed_keys[inverse && block->form & AES_EQUIVALENT]);
	/* Each order gives 15 faults, so make the rare orders too rare for most pairs. */
	for (const struct named_order *o = named_orders; o->text; o++)
		add_layouts(l, (struct fault){ 0, o->text, o->bits < 8 ? 10 : 16, 0, o }, 4);
	for (size_t i = 0; i < ARRAY_SIZE(misreadings); i++)
		add_layouts(l, misreadings[i], 2);
	add_step_orders(l, inverse);
	return l;
}

/* Run the cipher, and keep the finding if it gives the first value.  Return whether it does. */
static bool try_finding(struct hunt *h, struct finding f, struct aes_trace *trace)
{
	/* Without a matrix, the cipher uses the library's MixColumns, which is much quicker. */
	if (!(f.parts & MIXING_PARTS))
		DATA(&f.model, MATRIX) = NULL;
	cipher_run(&f.model, h->block, trace);
	f.misses = 0;
	f.partial = h->count;
	for (int i = 0; i < (h->count ?: 1); i++) {
		const u8 *bytes = h->values + i * STATE_SIZE;
		bool is_output = !memcmp(trace->output, bytes, STATE_SIZE);
		const struct aes_value *value = is_output ? NULL : aes_find_value(trace, bytes);

		f.partial &= !is_output;
		f.misses += !is_output && !value;
		if (f.misses && !i && f.nfaults)
			return false;
		if (value && !h->count) {
			struct fault *early = pooled(sizeof(*early));

			early->bits = SLIP_BITS;
			describe(early, "the result is taken too early: it is %s%s of round %d",
				 value->step <= AES_ADD_KEY ? "the state after " : "",
				 aes_step_name(value->step, h->block->inverse), value->round);
			f = with_fault(&f, early);
		}
	}
	/* Prefer fewer misses, then fewer faults, an output among the values, and common faults. */
	f.weight = -1e5 * f.misses - 1e3 * f.nfaults - 100 * f.partial - f.bits;
	keep_finding(h->found, &f);
	return true;
}

/* Try each wrong value of each entry that a table has, if the block uses that entry. */
static void try_entries(struct hunt *h, const struct finding *none, int table, const u8 *right)
{
	static const char *const names[] = { "the S-box", "the inverse S-box", "Rcon" };
	struct patch *patch = pooled(sizeof(*patch));
	struct fault *f = pooled(sizeof(*f));
	struct aes_trace trace;
	struct finding typo;

	*f = (struct fault){ TABLES, NULL, 16, 0, patch };
	if (table < S_BOX)
		describe(f, "the table for times %02x has a wrong entry", table);
	else
		describe(f, "%s has a wrong entry", names[table - S_BOX]);
	typo = with_fault(none, f);
	/* The patch counts as a part of MixColumns only if it is to a multiplication table. */
	typo.parts = table < S_BOX ? TABLES : 0;
	for (int entry = 0; entry < 256; patch->error[table][entry++] = 0) {
		for (int error = 1; error < 256; error++) {
			/* To save time, try only errors in one hex digit of a product. */
			if (table < S_BOX && error > 15 && error % 16)
				continue;
			patch->error[table][entry] = error;
			if (try_finding(h, typo, &trace)) {
				describe(f, ": [%02x] is off by an XOR of %02x", entry, error);
				return;
			}
			if (!memcmp(trace.output, right, STATE_SIZE))
				break;
		}
	}
}

static void try_typos(struct hunt *h, const struct finding *none, const u8 *right)
{
	int wrong = 0;

	for (int i = 0; i < STATE_SIZE; i++)
		wrong += right[i] != h->values[i];
	/* Some entry of the S-box could give any one byte, so a few wrong ones prove nothing. */
	for (int table = 2; table < TABLE_COUNT && wrong >= 4; table++)
		if (table >= S_BOX || memchr(DATA(&none->model, MATRIX), table, 4))
			try_entries(h, none, table, right);
}

static bool is_in_mixing(const struct finding *f, int fault)
{
	return f->parts & f->faults[fault]->parts & MIXING_PARTS;
}

void show_slips(const struct diagnosis *d, int count)
{
	const struct finding *best = d->findings, *end = best;
	const char *mix = aes_step_name(AES_MIX, best->model.inverse);
	bool only_mixing = true;

	for (; end < best + min_t(int, d->count, SHOWN) && end->misses == best->misses &&
	     end->nfaults == best->nfaults && end->partial == best->partial; end++)
		for (int i = 0; i < end->nfaults; i++)
			only_mixing &= is_in_mixing(end, i);
	printf("With this%s%s, AES gives ", only_mixing ? " in " : "", only_mixing ? mix : "");
	if (count <= 1)
		puts("exactly the claimed bytes:");
	else
		printf("%zu of the next %d values:\n", count - best->misses, count);
	for (const struct finding *f = best; f < end; f++) {
		for (int i = 0; i < f->nfaults; i++) {
			fputs(i ? "    and " : "  - ", stdout);
			if (is_in_mixing(f, i) && !only_mixing)
				printf("in %s: ", mix);
			puts(f->faults[i]->text);
		}
	}
	if (end - best > 1)
		puts("Each of these gives the same bytes here.");
}

/* Tell whether the slip gives all the values, or at least two more than the right cipher does. */
static bool is_certain(const struct finding *best, size_t wrong)
{
	/* Among so many pairs, one may fit a few values without being the cause. */
	if (best->nfaults > 1 && 2 * best->misses > wrong)
		return false;
	return best->nfaults && (!best->misses || best->misses + 2 <= wrong);
}

static bool hunt_slips(struct hunt *h, bool pairs)
{
	const struct finding none = { right_model(h->block->inverse) }, *best = h->found->findings;
	struct aes_trace right, trace;
	const struct fault_list *l;
	size_t wrong;

	pool_empty();
	h->found->count = 0;
	l = list_slips(h->block);
	try_finding(h, none, &right);
	wrong = best->misses;
	for (int i = 0; i < l->count; i++)
		try_finding(h, with_fault(&none, &l->faults[i]), &trace);
	if (best->misses && !h->count)
		try_typos(h, &none, right.output);
	/* A second slip is named only if none alone gives the first wrong value. */
	pairs &= !best->nfaults;
	for (int i = 0; i < l->count && pairs; i++) {
		struct finding one = with_fault(&none, &l->faults[i]);

		for (const struct fault *f = l->faults; f < l->faults + i; f++)
			if (!(one.parts & f->parts) && one.bits + f->bits <= PAIR_BITS)
				try_finding(h, with_fault(&one, f), &trace);
	}
	h->found->certain = is_certain(best, wrong);
	return h->found->certain;
}

bool find_slips(struct diagnosis *d, const struct aes_block *block, const u8 *values, int count)
{
	return hunt_slips(&(struct hunt){ block, values, count, d }, true);
}

bool find_one_slip(struct diagnosis *d, const struct aes_block *block, const u8 *values, int count)
{
	return hunt_slips(&(struct hunt){ block, values, count, d }, false);
}
