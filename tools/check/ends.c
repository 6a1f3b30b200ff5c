// SPDX-License-Identifier: GPL-2.0
/* mixcol check --key: from the two ends of the cipher, by trying each fault in it */

#include "check.h"

#define SHOWN		5
#define PAIR_BITS	11	/* the wires of xtime are too many to pair with each other fault */

static const struct fault last_round = {
	.bits = 5, .text = "MixColumns in the last round too",
};

struct attempt {
	const struct fault *faults[3];
	int count;
	double bits;
};

struct ends {
	const struct aes_key *key;
	const u8 *input, *claimed;
	struct model right;
	struct attempt found[SHOWN];	/* the likeliest first */
	int nfound;
};

static void try_faults(struct ends *e, const struct fault *a, const struct fault *b, bool mix_last)
{
	const struct fault *faults[] = { a, b, mix_last ? &last_round : NULL };
	struct attempt t = {};
	struct model m = e->right;
	u8 state[STATE_SIZE];
	int at = e->nfound;

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		if (!faults[i])
			continue;
		apply_fault(&m, faults[i]);
		t.faults[t.count++] = faults[i];
		t.bits += faults[i]->bits;
	}
	aes_run(e->key, &m, mix_last, memcpy(state, e->input, STATE_SIZE));
	if (memcmp(state, e->claimed, STATE_SIZE))
		return;
	e->nfound += e->nfound < SHOWN;
	for (; at && e->found[at - 1].bits > t.bits; at--)
		if (at < SHOWN)
			e->found[at] = e->found[at - 1];
	if (at < SHOWN)
		e->found[at] = t;
}

/* Fewer faults first, and more only if those explain nothing */
static void search(struct ends *e)
{
	int count;
	const struct fault *named = list_faults(e->right.inverse, STATE_SIZE, &count);

	try_faults(e, NULL, NULL, true);
	for (int i = 0; i < count; i++)
		try_faults(e, &named[i], NULL, false);
	if (e->nfound)
		return;
	for (int i = 0; i < count; i++) {
		try_faults(e, &named[i], NULL, true);
		for (int j = 0; j < i && named[i].bits <= PAIR_BITS; j++)
			if (!(named[i].parts & named[j].parts))
				try_faults(e, &named[i], &named[j], false);
	}
}

int check_ends(enum mixcol_dir dir, const struct aes_key *key, const u8 *input,
	       const struct field *claimed, const struct format *format)
{
	struct ends e = { key, input, claimed->bytes, right_model(dir) };
	const char *inv = dir ? "Inv" : "";
	u8 right[STATE_SIZE];

	aes_run(key, &e.right, false, memcpy(right, input, STATE_SIZE));
	printf("%s: it is%s what AES-%d %scrypts this to.\n",
	       memcmp(right, e.claimed, STATE_SIZE) ? "Wrong" : "Right",
	       memcmp(right, e.claimed, STATE_SIZE) ? " not" : "", 32 * (key->rounds - 6),
	       dir ? "de" : "en");
	if (!memcmp(right, e.claimed, STATE_SIZE))
		return 0;
	show_state(input, right, claimed, format);

	pool_empty();
	search(&e);
	if (!e.nfound) {
		printf("No known fault of %sMixColumns explains it; %s\n%s\n", inv,
		       "the fault may be in another step.",
		       "Next, print the state after each step of each round, and run check -i on that.");
		return EXIT_WRONG;
	}
	printf("With this in %sMixColumns, AES gives exactly the claimed bytes:\n", inv);
	for (int i = 0; i < e.nfound; i++)
		print_faults(e.found[i].faults, e.found[i].count);
	if (e.nfound > 1)
		puts("Each of these gives the same bytes here.");
	return EXIT_WRONG;
}
