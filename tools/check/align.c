// SPDX-License-Identifier: GPL-2.0
/* The verdict on an input and a claim that come as two texts */

#include "check.h"

/* Take the input and the claim to the standard's order, and drop results that come too soon. */
static void apply_conventions(struct text texts[2], int order, size_t latency)
{
	size_t size = texts[0].len % STATE_SIZE || texts[1].len % STATE_SIZE ? 4 : STATE_SIZE;
	size_t record = texts[0].line_ends[0] && size == 4 ? 4 : STATE_SIZE;
	size_t early = min_t(size_t, latency * record, texts[1].len);

	if (texts[0].len == texts[1].len)
		texts[0].len -= early;
	texts[1].len -= early;
	texts[1].written -= min_t(size_t, early, texts[1].written);
	memmove(texts[1].bytes, texts[1].bytes + early, texts[1].len);
	memmove(texts[1].known, texts[1].known + early, texts[1].len);
	for (int side = 0; side < 2; side++) {
		for (size_t at = 0; at < texts[side].len; at += size) {
			put_in_order(texts[side].bytes + at, size, order);
			put_in_order(texts[side].known + at, size, order);
		}
	}
}

/* Say so first if the claim is wrong as given, but right in another byte order. */
static void suggest_order(enum mixcol_dir dir, const struct text texts[2], int stated)
{
	size_t size = texts[0].len % STATE_SIZE ? 4 : STATE_SIZE, at;
	u8 state[STATE_SIZE];

	for (int order = 0; order < ORDERS && texts[0].len == texts[1].written; order++) {
		for (at = 0; at < texts[0].len; at += size) {
			put_in_order(memcpy(state, texts[0].bytes + at, size), size, order);
			(dir ? mixcol_inverse : mixcol_forward)(state, state, size / 4);
			if (memcmp(put_in_order(state, size, order), texts[1].bytes + at, size))
				break;
		}
		if (at < texts[0].len)
			continue;
		if (order)
			printf(OTHER_CONVENTION "%s'.\n", order_options(order ^ stated));
		return;
	}
}

/* Results that outnumber the inputs must begin with as many unknown ones. */
static bool is_filling(const struct text *claimed, size_t extra, size_t size)
{
	for (size_t at = 0; at < extra; at += size)
		if (!memchr(claimed->known + at, UNKNOWN, min_t(size_t, size, extra - at)))
			return false;
	return true;
}

/* Tell whether a claim that stops early has only right bytes, in order, but some too soon. */
static bool has_lost_gaps(const u8 *right, size_t len, const struct text *claimed)
{
	size_t found = 0;

	if (len > STATE_SIZE)
		return false;
	for (size_t i = 0; i < len && found < claimed->written; i++)
		found += claimed->known[found] == KNOWN && claimed->bytes[found] == right[i];
	return found == claimed->written && memcmp(right, claimed->bytes, found);
}

static int judge_texts(const struct question *q, const struct text *input,
		       const struct text *claimed)
{
	size_t len = input->len, size = min_t(size_t, len, STATE_SIZE), written = claimed->written;
	size_t extra = claimed->len > len ? claimed->len - len : 0;
	struct places unknown = {};
	u8 *right, *bytes, *known;
	int status = 0;

	if (!is_filling(claimed, extra, size))
		die("INPUT has %zu bytes, but CLAIMED has %zu", len, written);
	if (!memchr(claimed->known, KNOWN, claimed->len) &&
	    !memchr(claimed->known, UNKNOWN, claimed->len))
		die("CLAIMED has only ??; give at least one byte");
	right = memcpy(xrealloc(NULL, len), input->bytes, len);
	bytes = memcpy(xzalloc(len), claimed->bytes + extra, claimed->len - extra);
	known = memcpy(xzalloc(len), claimed->known + extra, claimed->len - extra);
	q->mix(q->dir, right, len);
	if (has_lost_gaps(right, len, claimed))
		die("CLAIMED has right bytes in wrong places; write ?? for each one left out");

	if (extra)
		printf("The first %zu bytes of the results are unknown, %s\n", extra,
		       "as while a pipeline fills.");
	for (size_t at = 0; at < len; at += size)
		if (memchr(known + at, UNKNOWN, min_t(size_t, size, len - at)))
			add_place(&unknown, at / size);
	if (show_places(&unknown, "Unknown values, such as x or z, are in", "state"))
		status = EXIT_WRONG;
	if (len > STATE_SIZE && written - extra < len) {
		printf("The results stop early: %s state %zu of %zu, after %zu of %zu bytes.\n",
		       (written - extra) % size ? "in" : "before", (written - extra) / size,
		       (len + size - 1) / size, written - extra, len);
		status = EXIT_WRONG;
	}
	status |= judge(&(struct claim){ q->dir, input->bytes, right, bytes, known, len, size },
			&q->format);
	free(right);
	free(bytes);
	free(known);
	return status;
}

int check_texts(const struct question *q, struct text texts[2])
{
	apply_conventions(texts, q->format.reversed * LAST_FIRST, q->latency);
	if (!texts[1].len)
		die("with --latency %zu, no result is left to check", q->latency);
	suggest_order(q->dir, texts, stated_order(&q->format));
	return judge_texts(q, &texts[0], &texts[1]);
}
