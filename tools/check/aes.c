// SPDX-License-Identifier: GPL-2.0
/* AES (FIPS 197) under the choices of cipher.h, with a record of each value */

#include "cipher.h"

/* One block on its way through the cipher */
struct run {
	const struct model *m;
	struct aes_block block;
	int rounds;
	u8 schedule[(AES_MAX_ROUNDS + 3) * STATE_SIZE], state[STATE_SIZE];
	struct aes_trace *trace;
};

static const struct model no_slip;

const char *aes_step_name(enum aes_step step, bool inverse)
{
	static const char *const names[] = {
		"InvSubBytes", "InvShiftRows", "InvMixColumns", "AddRoundKey", "the round key",
		"the input",
	};

	return names[step] + (step <= AES_MIX && !inverse ? strlen("Inv") : 0);
}

u8 *put_in_order(u8 *bytes, size_t len, int order)
{
	int back = !!(order & LAST_FIRST);

	if (order)
		reorder(&(struct order){ back ? -1 : 1, -back, 0, order & BY_ROW }, bytes, len);
	return bytes;
}

const struct aes_value *aes_find_value(const struct aes_trace *trace, const u8 *bytes)
{
	for (int i = 0; i < trace->count; i++)
		if (!memcmp(trace->values[i].bytes, bytes, STATE_SIZE))
			return &trace->values[i];
	return NULL;
}

/* Packing signed bytes into a word lets a negative one overwrite the bytes above it. */
static void pack_signed(u8 *word, bool by_sum)
{
	u32 packed = 0;

	for (int i = 0; i < 4; i++) {
		u32 term = (u32)(signed char)word[i] << (24 - 8 * i);

		packed = by_sum ? packed + term : packed | term;
	}
	for (int i = 0; i < 4; i++)
		word[i] = packed >> (24 - 8 * i);
}

static void lay_out(const struct model *m, u32 part, u8 *bytes, int len)
{
	const struct named_order *o = DATA(m, part);
	enum misreading how = KIND(m, part);
	const char *digits = how == UPPER_TEXT ? "0123456789ABCDEF" : "0123456789abcdef";

	if (o) {
		reorder(&o->order, bytes, len);
		twist_all(o->twist, bytes, len);
	}
	for (int i = len - 1; i >= 0 && how; i--) {
		if (how == LOWER_TEXT || how == UPPER_TEXT)
			bytes[i] = digits[i % 2 ? bytes[i / 2] & 15 : bytes[i / 2] >> 4];
		else if (i % 4 == 0)
			pack_signed(bytes + i, how == SIGNED_SUM);
	}
}

static const u8 *table_errors(const struct model *m, int table)
{
	const struct patch *patch = DATA(m, TABLES);
	static const u8 none[256];

	return patch ? patch->error[table] : none;
}

static void substitute(const struct model *m, enum box how, bool inverse, u8 *bytes, int len)
{
	const u8 *table = s_box(inverse != (how == OTHER_BOX));
	const u8 *errors = table_errors(m, S_BOX + inverse);

	if (how == TRANSPOSED_BOX)
		twist_all(HALVES_SWAPPED, bytes, len);
	for (int i = 0; i < len && how != NO_BOX; i++)
		bytes[i] = table[bytes[i]] ^ errors[bytes[i]];
	if (how == SIGNED_BOX)
		pack_signed(bytes, false);
}

static void apply(const struct model *m, enum aes_step step, bool inverse, u8 *state)
{
	const char *from = DATA(m, SHIFT_ROWS) ?: "05af49e38d27c16b";
	struct trace trace;
	u8 *out = step == AES_SHIFT && KIND(m, SHIFT_ROWS) ? state : trace.out;

	if (step == AES_SUB) {
		substitute(m, KIND(m, SUB_BYTES), inverse, state, STATE_SIZE);
		return;
	}
	if (step == AES_SHIFT && inverse)
		for (int i = 0; i < STATE_SIZE; i++)
			out[hex_value(from[i])] = state[i];
	else if (step == AES_SHIFT)
		for (int i = 0; i < STATE_SIZE; i++)
			out[i] = state[hex_value(from[i])];
	else if (DATA(m, MATRIX))
		model_run(m, state, STATE_SIZE, &trace);
	else
		(inverse ? mixcol_inverse : mixcol_forward)(out, state, 4);
	memmove(state, out, STATE_SIZE);
}

void aes_apply(enum aes_step step, bool inverse, u8 *state)
{
	apply(&no_slip, step, inverse, state);
}

static void add_rcon(const struct model *m, size_t index, u8 *word)
{
	const char *rcon = DATA(m, RCON) ?: "01 02 04 08 10 20 40 80 1b 36 6c d8 ab 4d 9a";
	const char *bytes = DATA(m, RCON_BYTES) ?: "1000";
	u8 constant = table_errors(m, RCON_TABLE)[index];

	rcon += 3 * min_t(size_t, index, strlen(rcon) / 3);
	constant ^= hex_value(rcon[0]) << 4 | hex_value(rcon[1]);
	for (int i = 0; i < 4; i++)
		word[i] ^= bytes[i] == '1' ? constant : 0;
}

/* Set temp to what the standard XORs into word i - nk to give word i, from the word before. */
static void schedule_temp(const struct model *m, int i, int nk, u8 *before, u8 *temp)
{
	const char *rotation = DATA(m, ROT_WORD) ?: "1230";
	enum schedule how = KIND(m, SCHEDULE);
	int period = how == EVERY_FOURTH ? 4 : nk;

	memcpy(temp, before, 4);
	if (i % period && how != EVERY_WORD) {
		if (i % nk == 4 && (nk == 8 ? how != NO_EXTRA_SUB : how == EXTRA_SUB_ALWAYS))
			substitute(m, KIND(m, SUB_WORD), false, temp, 4);
		return;
	}
	for (int j = 0; j < 4; j++)
		temp[j] = rotation[j] == '4' ? 0 : before[rotation[j] - '0'];
	if (KIND(m, ROT_WORD) && before[0] & 0x80)
		memset(temp, 0xff, 3);
	if (how == ROT_IN_PLACE)
		memcpy(before, temp, 4);
	if (how == RCON_BEFORE_SUB)
		add_rcon(m, i / period - 1, temp);
	substitute(m, KIND(m, SUB_WORD), false, temp, 4);
	if (how == SUB_IN_PLACE)
		memcpy(before, temp, 4);
	if (how != RCON_BEFORE_SUB)
		add_rcon(m, i / period - 1, temp);
	if (how == RCON_IN_PLACE)
		memcpy(before, temp, 4);
}

/* The schedule goes on for one round more than is due, since a slip may use that key. */
static void expand_key(struct run *r)
{
	enum schedule how = KIND(r->m, SCHEDULE);
	int nk = r->block.key_len / 4;
	u8 *w = r->schedule, temp[4];

	memcpy(w, r->block.key, r->block.key_len);
	for (int i = nk; i < 4 * (r->rounds + 2); i++) {
		int before = how == UNCHAINED && i % nk ? i - 1 - nk :
			     how == FROM_FIRST_WORD && i % nk == 0 ? i - nk : i - 1;

		schedule_temp(r->m, i, nk, w + 4 * before, temp);
		for (int j = 0; j < 4; j++)
			w[4 * i + j] = w[4 * (i - (how == FOUR_BACK ? 4 : nk)) + j] ^ temp[j];
	}
}

/* Return whether w holds words i - nk to i of a schedule. */
static bool obeys_schedule(const u8 *w, int i, int nk)
{
	u8 before[4], temp[4];

	schedule_temp(&no_slip, i, nk, memcpy(before, w + 4 * (nk - 1), 4), temp);
	for (int j = 0; j < 4; j++)
		if (w[4 * nk + j] != (w[j] ^ temp[j]))
			return false;
	return true;
}

int aes_round_of_run(const u8 *round_keys, size_t key_len)
{
	const u8 *next = round_keys + key_len;
	int nk = key_len / 4, found = -1;

	/* An odd word is a plain XOR in every round, which rules out most runs at once. */
	for (int j = 0; j < 4; j++)
		if (next[4 + j] != (round_keys[4 + j] ^ next[j]))
			return -1;
	for (int round = 0; 4 * round + nk <= 4 * aes_rounds(key_len); round++) {
		int i = 0;

		while (i < 4 && obeys_schedule(round_keys + 4 * i, 4 * round + nk + i, nk))
			i++;
		if (i == 4 && found >= 0)
			return -1;
		found = i == 4 ? round : found;
	}
	return found;
}

void aes_find_key(u8 *key, size_t key_len, const u8 *round_keys, int round)
{
	u8 w[AES_MAX_ROUNDS * STATE_SIZE + AES_MAX_KEY], temp[4];
	int nk = key_len / 4;

	memcpy(w + round * STATE_SIZE, round_keys, key_len);
	for (int i = 4 * round + nk - 1; i >= nk; i--) {
		schedule_temp(&no_slip, i, nk, w + 4 * (i - 1), temp);
		for (int j = 0; j < 4; j++)
			w[4 * (i - nk) + j] = w[4 * i + j] ^ temp[j];
	}
	memcpy(key, w, key_len);
}

static void record(struct run *r, enum aes_step step, int round, const u8 *bytes)
{
	struct aes_value *value = &r->trace->values[r->trace->count++];

	memcpy(value->bytes, bytes, STATE_SIZE);
	value->step = step;
	value->round = round;
}

/* place is FIRST_KEY, MIDDLE_KEYS or LAST_KEY. */
static void add_round_key(struct run *r, int round, u32 place)
{
	enum addition how = KIND(r->m, ADDITION);
	bool equivalent = r->block.inverse && r->block.form & AES_EQUIVALENT;
	int due = place == LAST_KEY ? r->rounds : round, next = r->block.inverse ? -1 : 1;
	int own = r->block.inverse ? r->rounds - due : due;
	const int index[] = {
		[OWN_KEY] = own, [PREVIOUS] = own - next, [NEXT] = own + next, [KEY_1] = 1,
		[OPPOSITE] = r->rounds - own, [FINAL_KEY] = r->rounds, [OVERLAPPING] = own,
		[NO_KEY] = -1,
	};
	enum which_key which = KIND(r->m, place);
	u8 key[STATE_SIZE] = {};

	if (index[which] >= 0)
		memcpy(key, r->schedule + index[which] * (which == OVERLAPPING ? 4 : STATE_SIZE),
		       STATE_SIZE);
	lay_out(r->m, ROUND_KEY_LAYOUT, key, STATE_SIZE);
	if (place == MIDDLE_KEYS && (how == MIXED_KEYS ? !equivalent : equivalent))
		aes_apply(AES_MIX, true, key);
	record(r, AES_ROUND_KEY, round, key);
	if (how == BY_SUM || how == BY_OR)
		for (int i = 0; i < STATE_SIZE; i++)
			r->state[i] = how == BY_SUM ? r->state[i] + key[i] : r->state[i] | key[i];
	else
		xor_state(r->state, key);
	record(r, AES_ADD_KEY, round, r->state);
}

static void run_round(struct run *r, int round, int last)
{
	static const char *const orders[2][AES_FORMS] = {
		{ "0123", "1023", "0123", "1023" }, { "1032", "0132", "0123", "1023" },
	};
	const char *order = DATA(r->m, STEPS) ?: orders[r->block.inverse][r->block.form];
	enum loop loop = KIND(r->m, LOOP);
	const char *skips = "";

	if (round == last)
		skips = DATA(r->m, LOOP) ?: "2";
	else if (round == (loop == PENULTIMATE_UNMIXED ? last - 1 : loop == FIRST_UNMIXED))
		skips = "2";
	for (; *order; order++) {
		enum aes_step step = *order - '0';

		if (*skips && strchr(skips, *order))
			continue;
		if (step == AES_ADD_KEY) {
			add_round_key(r, round, round == last ? LAST_KEY : MIDDLE_KEYS);
		} else {
			apply(r->m, step, r->block.inverse, r->state);
			record(r, step, round, r->state);
		}
	}
}

/* Turn the block that was asked for into the one that the cipher really works on. */
static void take_call(const struct model *m, const struct aes_block *asked, struct aes_block *b)
{
	int call = KIND(m, CALL);

	*b = (struct aes_block){ asked->inverse != (call == OTHER_DIRECTION), asked->form,
				 call >= STATE_SIZE ? (size_t)call : asked->key_len };
	if (call != ZERO_KEY)
		memcpy(b->key, asked->key, asked->key_len);
	if (call != ZERO_INPUT)
		memcpy(b->input, call == EXCHANGED ? asked->key : asked->input, STATE_SIZE);
	if (call == EXCHANGED)
		memcpy(b->key, asked->input, STATE_SIZE);
	lay_out(m, KEY_LAYOUT, b->key, b->key_len);
	lay_out(m, INPUT_LAYOUT, b->input, STATE_SIZE);
}

void cipher_run(const struct model *m, const struct aes_block *block, struct aes_trace *trace)
{
	struct run r = { m, .trace = trace, .rounds = KIND(m, ROUNDS) };
	enum loop loop = KIND(m, LOOP);
	int last;

	take_call(m, block, &r.block);
	r.rounds += r.rounds < 10 ? aes_rounds(r.block.key_len) : 0;
	last = r.rounds + (loop == ENDS_LATE) - (loop == ENDS_EARLY);
	expand_key(&r);
	trace->count = 0;
	record(&r, AES_INPUT, 0, memcpy(r.state, r.block.input, STATE_SIZE));
	add_round_key(&r, 0, FIRST_KEY);
	if (loop == MIXED_AT_START) {
		apply(m, AES_MIX, r.block.inverse, r.state);
		record(&r, AES_MIX, 0, r.state);
	}
	for (int round = 1; round <= last; round++)
		run_round(&r, round, last);
	lay_out(m, OUTPUT_LAYOUT, memcpy(trace->output, r.state, STATE_SIZE), STATE_SIZE);
}

void aes_trace(struct aes_trace *trace, const struct aes_block *block)
{
	cipher_run(&no_slip, block, trace);
}

void aes_undo(u8 *state, const struct aes_trace *trace, int index, bool inverse)
{
	for (const struct aes_value *v = &trace->values[index]; v > trace->values; v--) {
		if (v->step == AES_ROUND_KEY)
			xor_state(state, v->bytes);
		else if (v->step <= AES_MIX)
			aes_apply(v->step, !inverse, state);
	}
}
