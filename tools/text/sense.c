// SPDX-License-Identifier: GPL-2.0
/* What people call the input, the result and the steps of AES */

#include <ctype.h>

#include "log.h"

/* A name must be a whole part of the word, as "in" of dataIn; after a *, anywhere in it. */
static const struct {
	unsigned int sense;
	const char *names;
} senses[] = {
	{ SAYS_IN, "in i din idata src pre old *input *before *stim *plain *source *orig" },
	{ SAYS_OUT, "out o dout odata dst res post new *output *after *result *mixed *cipher" },
	{ SAYS_DESIGN, "dut uut got rtl hw mine *actual *observ *receiv *claim" },
	{ SAYS_REFERENCE, "ref exp sw want model *gold *expect *refer *correct" },
	{ SAYS_OTHER, "t n id pc iv crc sum back *time *cycle *count *index *addr *seed *hash" },
	{ SAYS_OTHER, "mask diff *checksum *commit *roundtrip *recover *restor" },
	{ SAYS_SUB, "sb box *sub *sbox" },
	{ SAYS_SHIFT, "sr *shift *s_row *srow" },
	{ SAYS_MIX, "mc imc *mix *m_col *mcol" },
	{ SAYS_KEY, "k rk sch *key" },
	{ SAYS_ADD, "ark xor *add" },
	{ SAYS_START, "*start *begin" },
	{ SAYS_INVERSE, "inv is ik im imc istart iinput ioutput *inverse *invs *invm *decr" },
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
unsigned int sense_of(const char *word, size_t len)
{
	static struct { char word[48]; unsigned int sense; } seen[256], *slot;
	u8 hash = 0;

	len = min_t(size_t, len, sizeof(slot->word) - 1);
	for (size_t i = 0; i < len; i++)
		hash = 31 * hash + word[i];
	slot = &seen[hash];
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
