// SPDX-License-Identifier: GPL-2.0
/* Hex in groups of unlike width, such as "db 13 53 45 db135345" */

#include "reader.h"

/* A signed char, widened by printf(), is one byte and not four. */
static bool is_sign_extended(const char *p, size_t width)
{
	return width == 8 && !strncasecmp(p, "ffffff", 6) && hex_value(p[6]) >= 8;
}

/*
 * Split a line into bytes, or return false.  An offset is wider than what follows
 * it, and a dump's characters stand further off.  The width may change only
 * between columns, so that no lost zero can hide.
 */
static bool split_line(struct draft *d, const char *p)
{
	size_t digits = 0, last = 0;
	bool unlike = false;
	const char *gap = p;

	for (int n = 0; *(p += strspn(p, " ,")) != '\n' && *p != '#'; n++, gap = p) {
		bool far = p - gap > 1 && *gap != ',';
		size_t width;

		p += starts(p, "0x") ? 2 : 0;
		width = strspn(p, HEX_DIGITS);
		if ((width != 2 && width != 4 && width % 8) || !width ||
		    !is_one_of(p[width], " ,\n") ||
		    is_sign_extended(p, width))
			return false;
		if (n && width != last &&
		    (digits % 8 || far || (n == 1 && last <= 16 && width < last)))
			return false;
		unlike |= n && width != last;
		for (size_t i = 0; i < width; i += 2)
			emitf(d, "%.2s ", p + i);
		digits += width;
		last = width;
		p += width;
	}
	emitf(d, "\n");
	return unlike && digits % 8 == 0;
}

enum verdict read_groups(struct draft *d)
{
	enum verdict verdict = NOT_MINE;

	if (d->format->decimal || d->format->binary)
		return NOT_MINE;
	for (const char *p = d->in; *p; p = next_line(p)) {
		size_t start = d->len;

		if (split_line(d, p)) {
			verdict = REWRITTEN;
		} else {
			d->len = start;
			emit(d, p, next_line(p));
		}
	}
	return verdict;
}
