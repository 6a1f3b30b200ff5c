/* SPDX-License-Identifier: GPL-2.0 */
/* Detection of well-formed text that may have been meant in another way */
#ifndef _MIXCOL_AMBIGUITY_H
#define _MIXCOL_AMBIGUITY_H

#include "reader.h"

/*
 * The other readings of a text, in the order in which they are reported.  Those that skip numbers
 * come first: --hex silences them too, so a user who added it for another would never see them.
 */
enum ambiguity {
	OFFSETS, INDEX, CHARACTERS, HEADER,
	DECIMAL_COMMAS, DECIMAL, LACKS_PREFIX, BITS, PREFIXED_BITS, OTHER_BASE, PADDED, WORDS,
	MATRIX, GRID,
	AMBIGUITIES
};

struct suspicions {
	const char *at[AMBIGUITIES];	/* the first sign of each */
	unsigned int ruled_out;		/* a bit for each */
	size_t lines, numbers;
	u8 index;			/* the first byte of the text */
	size_t rows;			/* adjacent lines of four bytes, up to this one */
	size_t last_line;
	bool has_four_rows, single_bytes, not_in_fours, has_prefix, has_lone_digit;
	bool declared;			/* an array has been declared */
};

/* Gather signs from the numbers of the lexer's line, which begin at first. */
void look_at_line(struct suspicions *s, const struct lexer *x, const struct token *first);
/* Refuse the text if it has another reading that the format does not rule out. */
bool check_unambiguous(struct text *text, struct suspicions *s, const struct layout *l,
		       const struct format *format);

#endif /* _MIXCOL_AMBIGUITY_H */
