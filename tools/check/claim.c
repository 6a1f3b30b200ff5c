// SPDX-License-Identifier: GPL-2.0
/* Claims that grow by one record at a time */

#include "check.h"

/* Append bytes to an array, which doubles whenever it is about to pass a power of two. */
static void *appended(void *array, size_t at, const void *bytes, size_t len)
{
	if (!at || ((at - 1) ^ (at + len - 1)) > at - 1)
		array = xrealloc(array, 2 * (at + len));
	memcpy((u8 *)array + at, bytes, len);
	return array;
}

/* claimed is NULL where there is no value to judge. */
void add_record(struct claim *c, const u8 *input, const u8 *right, const u8 *claimed, int len,
		u32 line)
{
	u8 known[STATE_SIZE];

	c->input = appended(c->input, c->len, input, len);
	c->right = appended(c->right, c->len, right, len);
	c->claimed = appended(c->claimed, c->len, claimed ?: input, len);
	c->known = appended(c->known, c->len, memset(known, claimed ? KNOWN : LEFT_OUT, len), len);
	for (size_t end = c->len + len; c->len < end; c->len += c->size)
		c->lines = appended(c->lines, c->len / c->size * sizeof(line), &line, sizeof(line));
}

void claim_free(struct claim *c)
{
	free(c->input);
	free(c->right);
	free(c->claimed);
	free(c->known);
	free(c->lines);
}
