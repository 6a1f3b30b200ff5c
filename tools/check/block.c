// SPDX-License-Identifier: GPL-2.0
/* The verdict of mixcol check --key on one block of AES */

#include "check.h"

struct attempt {
	struct aes_block block;
	struct aes_trace right;
	u8 claimed[STATE_SIZE];
};

/* By rows, the key may also be written as the standard writes it. */
static bool holds_in_order(struct attempt *a, const struct question *q, const u8 *input,
			   const u8 *claimed, int order)
{
	/* The parser has already put the two states in order if they came by rows. */
	int rest = order ^ q->format.rows * BY_ROW;
	bool holds = false;

	a->block = (struct aes_block){ q->dir, .key_len = q->key_len };
	put_in_order(memcpy(a->block.input, input, STATE_SIZE), STATE_SIZE, rest);
	put_in_order(memcpy(a->claimed, claimed, STATE_SIZE), STATE_SIZE, rest);
	for (int flat = 1; flat >= 0 && !holds; flat--) {
		memcpy(a->block.key, q->key, AES_MAX_KEY);
		put_in_order(a->block.key, q->key_len, flat ? order & ~BY_ROW : order);
		aes_trace(&a->right, &a->block);
		holds = !memcmp(a->right.output, a->claimed, STATE_SIZE);
	}
	return holds;
}

int check_block(const struct question *q, const u8 *input, const u8 *claimed)
{
	const char *verb = q->dir ? "decrypts" : "encrypts";
	int bits = 8 * q->key_len;
	static struct diagnosis d;
	struct attempt a, other;

	if (holds_in_order(&a, q, input, claimed, stated_order(&q->format))) {
		printf("Right: it is what AES-%d %s this to.\n", bits, verb);
		return 0;
	}
	for (int order = 0; order < ORDERS; order++)
		if (holds_in_order(&other, q, input, claimed, order))
			printf(OTHER_CONVENTION "%s'.\n", order_options(order));
	printf("Wrong: it is not what AES-%d %s this to.\n", bits, verb);
	show_state(a.block.input, a.right.output, a.claimed, &q->format);
	if (find_slips(&d, &a.block, a.claimed, 0))
		show_slips(&d, 0);
	else
		puts("No known fault of MixColumns or another step explains it, nor common pairs.\n"
		     "Next, print the state after each step of each round, and run check -i on that.");
	return EXIT_WRONG;
}
