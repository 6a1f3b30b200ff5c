// SPDX-License-Identifier: GPL-2.0
/*
 * mixcol vectors: states whose results reveal an implementation's fault
 *
 * Users keep those results, so the states are the same in every release.
 */

#include "command.h"

static void print_state(const u8 *state)
{
	for (int i = 0; i < STATE_SIZE; i++)
		printf("%02x", state[i]);
	putchar('\n');
}

void print_vectors(void)
{
	u64 seed = 197;

	for (int n = 0; n < VECTORS; n++) {
		u8 state[STATE_SIZE] = {};

		for (int i = 0; i < STATE_SIZE; i++) {
			if (n < 128) {
				/* Varied bytes show orders and matrices. */
				seed = seed * 6364136223846793005ULL + 1442695040888963407ULL;
				state[i] = seed >> 56;
			} else if (n < 256) {
				/* Each bit alone shows the wiring. */
				state[i] = i == (n - 128) / 8 ? 1 << n % 8 : 0;
			} else {
				/* Each byte alone, in each row, shows the tables. */
				state[i] = i % 5 ? 0 : n - 256;
			}
		}
		print_state(state);
	}
}
