// SPDX-License-Identifier: GPL-2.0
/* This file knows what the words of a log mean, and which of them are numbers. */

#include "line.h"

/* A name must be a whole part of the word, as "in" of dataIn; after a *, anywhere in it. */
static const struct {
	unsigned int sense;
	const char *names;
} senses[] = {
	{ SAYS_IN, "in i din idata wdata src pre old sent wrote drv *input *before *stim" },
	{ SAYS_IN, "*source *orig" },
	{ SAYS_OUT, "out o dout odata rdata dst res post new *output *after *result *mixed" },
	{ SAYS_DESIGN, "dut uut got rtl hw mine mon *actual *observ *receiv *claim" },
	{ SAYS_REFERENCE, "ref exp sw want model should *gold *expect *refer *correct *predict" },
	{ SAYS_PLAIN, "pt msg *plain *message *cleartext" },
	{ SAYS_CIPHER, "ct cipher ciphered *ciphertext *cypher *encrypted" },
	{ SAYS_BACK, "back *roundtrip *recover *restor *decrypted *deciphered" },
	{ SAYS_OTHER, "t n id pc crc sum md sha *time *cycle *count *index addr *seed *hash" },
	{ SAYS_OTHER, "mask diff len length size bits ns us ms ps *checksum *commit *iteration" },
	{ SAYS_OTHER, "*address waddr raddr paddr instance scope latency" },
	{ SAYS_OTHER, "name notes remark remarks comment comments description" },
	{ SAYS_SUB, "sb box *sub *sbox" },
	{ SAYS_SHIFT, "sr *shift *s_row *srow" },
	{ SAYS_MIX, "mc imc *mix *m_col *mcol" },
	{ SAYS_KEY, "k rk sch *key" },
	{ SAYS_ADD, "ark xor add *addround *addkey" },
	{ SAYS_START, "*start *begin" },
	{ SAYS_ROUND, "r rk rnd *round" },
	{ SAYS_FORWARD, "enc fwd encrypt encryption encrypting encipher *forward" },
	{ SAYS_INVERSE, "inv dec ik im imc istart iinput ioutput *is_box *is_row *inverse" },
	{ SAYS_INVERSE, "*invs *invm *decr *decipher *unmix" },
	{ SAYS_MODE, "mode op dir direction encdec" },
	{ SAYS_HANDSHAKE, "valid vld ready rdy start done busy en enable load we req ack" },
	{ SAYS_HANDSHAKE, "clk clock rst rstn reset" },
	{ SAYS_IV, "iv nonce" },
	{ SAYS_CHAINING, "cbc ctr cfb ofb gcm xts" },
	{ SAYS_SUCCESS, "ok pass passed match matches matched success true" },
	{ SAYS_FAILURE, "err timed killed wrong *error *fail *fatal *mismatch *timeout *abort" },
	{ SAYS_FAILURE, "*incorrect *panic *traceback *exception *segmentation *violat *crash" },
	{ SAYS_FAILURE, "terminated expired dumped bug oops fault differ" },
};

static bool starts_part(const char *word, size_t len, size_t i)
{
	return !i || i == len || !isalpha((u8)word[i]) || !isalpha((u8)word[i - 1]) ||
	       (isupper((u8)word[i]) && islower((u8)word[i - 1]));
}

static bool has_name(const char *word, size_t len, const char *name, size_t n)
{
	bool anywhere = *name == '*';

	name += anywhere;
	n -= anywhere;
	for (size_t i = 0; i + n <= len; i++) {
		/* One letter must stand apart: NaN is no counter. */
		if (n == 1 && i && isalpha((u8)word[i - 1]))
			continue;
		if (tolower((u8)word[i]) == *name && !strncasecmp(word + i, name, n) &&
		    (anywhere || (starts_part(word, len, i) && starts_part(word, len, i + n))))
			return true;
	}
	return false;
}

/* A log repeats its few words on every line, so the last answers are kept. */
unsigned int sense_of(const struct token *t)
{
	static struct { char word[48]; unsigned int sense; } seen[4093], *slot;
	size_t len = min_t(size_t, width(t), sizeof(slot->word) - 1);
	const char *word = t->at;
	u32 hash = 0;

	if (t->kind == END || t->kind == MARK || isdigit((u8)*word) || is_number(t))
		return 0;
	for (size_t i = 0; i < len; i++)
		hash = 31 * hash + word[i];
	slot = &seen[hash % ARRAY_SIZE(seen)];
	if (!slot->word[len] && !memcmp(slot->word, word, len))
		return slot->sense;

	memset(slot, 0, sizeof(*slot));
	memcpy(slot->word, word, len);
	for (size_t i = 0; i < ARRAY_SIZE(senses); i++) {
		for (const char *p = senses[i].names; *p; p += strspn(p, " ")) {
			size_t n = strcspn(p, " ");

			slot->sense |= has_name(word, len, p, n) ? senses[i].sense : 0;
			p += n;
		}
	}
	return slot->sense;
}

/* Say whether the token is one of these words, which have spaces between them. */
bool is_among(const struct token *t, const char *words)
{
	for (size_t n; *words; words += n + !!words[n]) {
		n = strcspn(words, " ");
		if (n == width(t) && !strncasecmp(words, t->at, n))
			return true;
	}
	return false;
}

/* A word may be made of hex digits, as "add" is, and a long number may have a slip in it. */
bool is_number(const struct token *t)
{
	if (t->kind != NUMBER)
		return t->kind == WORD && t->numeric && (width(t) > 6 || t->style != BARE);
	if (isalpha((u8)*t->at) && width(t) <= 4 && starts(t->end, ": "))
		return false;
	return width(t) <= 2 || width(t) > 6 || !is_made_of(t, "abcdefABCDEF") ||
	       t[1].kind == END || (t[1].kind == NUMBER && width(t + 1) == width(t));
}

/* A wide number could be a column: it has seven digits, unless it looks like a time. */
bool is_wide(const struct token *t)
{
	if (!is_number(t) || (is_made_of(t, DIGITS) && width(t) % 8 && width(t) < 24))
		return false;
	return t->kind == NUMBER ? t->len >= 4 : width(t) > 6;
}

/* Digits, "_hi", "_lo" and "_a" to "_d" number the parts of a value, and tell no labels apart. */
static u64 hash_word(const char *p, const char *end)
{
	u64 hash = 1;

	if (end - p > 3 && (!strncasecmp(end - 3, "_hi", 3) || !strncasecmp(end - 3, "_lo", 3)))
		end -= 3;
	else if (end - p > 2 && end[-2] == '_' && is_one_of(end[-1], "abcd"))
		end -= 2;
	for (; p < end; p++)
		if (isalpha((u8)*p) || *p & 0x80)
			hash = (hash ^ (u8)*p) * 0x100000001b3;
	return hash;
}

/* A label is known by its last word, and by what all its words say.  A later side overrules. */
void add_word(struct label *l, const struct token *t)
{
	const unsigned int last_only = SAYS_OTHER | SAYS_HANDSHAKE | SAYS_MODE | SAYS_VERDICT;
	bool is_preposition = starts(t->at, "in ") && t[1].kind == WORD && !is_number(t + 1);
	unsigned int sense = t->kind == MARK ? SAYS_OUT : is_preposition ? 0 : sense_of(t);
	int len = min_t(size_t, width(t), sizeof(l->text) / 2 - 1);

	l->sense &= ~last_only;
	if (sense & SAYS_IN)
		l->sense &= ~SAYS_RESULT;
	else if (sense & (SAYS_OUT | SAYS_REFERENCE))
		l->sense &= ~SAYS_IN;
	l->sense |= sense;
	/* Neither an "encrypted message" nor a "cipher key" is what its other word says. */
	l->sense &= l->sense & SAYS_KEY ? ~SAYS_TEXT : l->sense & SAYS_CIPHER ? ~SAYS_PLAIN : ~0;
	l->word = hash_word(t->at, t->end);
	/* The text is the last three words, as far as they fit. */
	for (char *space; (space = strchr(l->text, ' ')) &&
	     (strchr(space + 1, ' ') || strlen(l->text) + len + 2 > sizeof(l->text));)
		memmove(l->text, space + 1, strlen(space));
	if (*l->text)
		strcat(l->text, " ");
	l->last = strlen(l->text);
	strncat(l->text, t->at, t->kind == MARK ? 0 : len);
}
