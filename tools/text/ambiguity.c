// SPDX-License-Identifier: GPL-2.0
/*
 * Well-formed text that may have been meant in another way
 *
 * Such text is refused, with the option or the spelling for each reading.  A check on the values
 * of whole columns belongs here, so that --hex with --columns or --rows turns it off.
 */

#include "ambiguity.h"

#define BIT(kind)	(1U << (kind))
/* The readings from DECIMAL to PADDED, which a single number can rule out */
#define OF_ALL_NUMBERS	(BIT(PADDED + 1) - BIT(DECIMAL))

/* %s is the option that has the text read as it stands. */
static const char *const messages[AMBIGUITIES] = {
	[OFFSETS] =
		"this could be an offset or data; remove the offsets, or for data use %s",
	[INDEX] =
		"this could be an index before too few bytes, or data; remove the indices, or for data use %s",
	[CHARACTERS] =
		"this could be data, or repeat the bytes as characters; remove the characters, or for data use %s",
	[HEADER] =
		"this line could be a header or data; put '# ' before a header, with the columns in rising order, or for data use %s",
	[DECIMAL_COMMAS] =
		"this could be a decimal comma; write whole numbers, or put a space after each comma that separates bytes",
	[DECIMAL] =
		"this list could be decimal or hex; use --decimal or %s",
	[LACKS_PREFIX] =
		"other numbers have 0x, so this one could be decimal; write all with 0x, or for hex use %s",
	[BITS] =
		"the digits are all 0 and 1, so could be base 2 or hex; use --binary or %s",
	[PREFIXED_BITS] =
		"0b could mean base 2, or be two hex digits; use --binary or %s",
	[OTHER_BASE] =
		"0d or a final b could name a base, or be hex digits; write plain numbers for --decimal or --binary, or use %s",
	[PADDED] =
		"each number could be one byte, padded or signed; write each byte as two digits, or for longer numbers use %s",
	[WORDS] =
		"these words could be in either byte order; write little-endian words as single bytes, low byte first, or read from left to right with %s",
	[MATRIX] =
		"these four lines could be the rows of a matrix; write each of its columns as a line, or read along the lines with --columns",
	[GRID] =
		"each four bytes could be a row of a grid, as books print a state, or a column; use --rows or --columns",
};

static void suspect(struct suspicions *s, enum ambiguity kind, const char *at)
{
	if (!s->at[kind])
		s->at[kind] = at;
}

/* Test for a byte that was padded with zeros or sign-extended, as in 00db or ffffffdb. */
static bool is_padded(const u8 *bytes, size_t len)
{
	u8 padding = bytes[0] && bytes[len - 1] & 0x80 ? 0xff : 0;

	for (size_t i = 0; i + 1 < len; i++)
		if (bytes[i] != padding)
			return false;
	return len <= 8;
}

/* Test for the syntax of a list in a program or a spreadsheet.  {45} {38} is FIPS 197's hex. */
static bool is_listed(const struct token *first)
{
	if (first[1].gap & (COMMAS | DOT))
		return true;
	return first->gap & (OPENING | PARENTHESIS) && !is_one_of(first->at[-1], "'\"") &&
	       !(first->at[-1] == '{' && *first->end == '}' && first->len == 1);
}

static bool fits(enum ambiguity kind, const struct token *t, const u8 *bytes)
{
	switch (kind) {
	case DECIMAL:
		return is_made_of(t, DIGITS) ||
		       (is_made_of(t, DIGITS "_u") && memchr(t->at, 'u', width(t)));
	case LACKS_PREFIX:
		return t->style == PREFIXED || is_made_of(t, DIGITS);
	case BITS:
		return t->len % 2 == 0 && is_made_of(t, "01_");
	case PREFIXED_BITS:
		return width(t) == 1 ? *bytes <= 1 : is_prefixed_binary(t);
	case OTHER_BASE:
		return starts(t->at, "0d") ? strspn(t->at + 2, DIGITS) == width(t) - 2 :
		       t->end[-1] == 'b' && strspn(t->at, "01") == width(t) - 1;
	default:
		return t->style != STRING && is_padded(bytes, t->len);
	}
}

/* Look for the readings that need every number of the text to fit them. */
static void look_at_number(struct suspicions *s, const struct token *t, const u8 *bytes,
			   bool listed, bool in_source)
{
	for (int a = DECIMAL; a <= PADDED; a++)
		if (!(s->ruled_out & BIT(a)) && !fits(a, t, bytes))
			s->ruled_out |= BIT(a);
	if (t->len == 1 ? listed && *bytes > 9 : in_source && !is_one_of(*t->end, "'\""))
		suspect(s, DECIMAL, t->at);
	if (t->style == BARE && t->len == 1 && *bytes > 9)
		suspect(s, LACKS_PREFIX, t->at);
	s->has_prefix |= t->style == PREFIXED;
	s->has_lone_digit |= width(t) == 1;
	for (int a = BITS; a <= PADDED && t->len > 1; a++)
		suspect(s, a, t->at);
}

/* The last column of a dump repeats the bytes of its line as characters. */
static bool repeats_as_characters(const u8 *bytes, size_t len, const char *p)
{
	return len >= 4 && len <= 64 && (p[-1] == '|' || starts(p - 2, "  ")) &&
	       !memchr(bytes, 0, len) && !strncmp(p, (const char *)bytes, len);
}

static size_t space_before(const struct token *t)
{
	return t->at - t[-1].end;
}

/* An offset stands before whole states, and is small and round, or else is set apart. */
static bool starts_with_offset(const struct token *t, size_t count, const u8 *bytes, size_t len)
{
	if (count == 1 || count % 4 != 1 || t->len != 4 || len != 4 * count || t->unknown)
		return false;
	return (!bytes[0] && bytes[3] % 16 == 0) || t->style != t[1].style ||
	       space_before(t + 1) > space_before(t + 2);
}

/* Test whether a line's numbers are set apart in fours, by other separators or more space. */
static bool is_in_fours(const struct token *t, size_t count)
{
	size_t inner = 0;

	for (size_t i = 1; i < count; i++)
		if (i % 4 && space_before(t + i) > inner)
			inner = space_before(t + i);
	for (size_t i = 4; i < count; i += 4)
		if (t[i].gap == t[1].gap && space_before(t + i) <= inner)
			return false;
	return count % 4 == 0;
}

/* Test for "219,0;19,0", or for "219,0" alone. */
static bool has_decimal_commas(const struct token *t, size_t count)
{
	for (size_t i = 1; i < count; i++)
		if ((*t[i - 1].end == ',' && space_before(t + i) == 1) != i % 2)
			return false;
	return count % 2 == 0 && (count > 2 || is_made_of(t + 1, "0"));
}

/* Suspect an index if the first lines begin with 0, 1, 2 or with 1, 2, 3. */
static void look_for_index(struct suspicions *s, const struct token *t, const u8 *bytes)
{
	if (!s->lines)
		s->index = *bytes;
	if (width(t) > 1 || t[1].kind == END || s->index > 1 || *bytes != s->index + s->lines)
		s->ruled_out |= BIT(INDEX);
	suspect(s, INDEX, t->at);
}

/* Look for exactly four adjacent lines of four bytes, whatever stands around them. */
static void look_for_rows(struct suspicions *s, size_t line, size_t len)
{
	if (len != 4 || line > s->last_line + 1) {
		s->has_four_rows |= s->rows == 4;
		s->rows = 0;
	}
	s->rows += len == 4;
	s->last_line = line;
}

void look_at_line(struct suspicions *s, const struct lexer *x, const struct token *first)
{
	size_t count = x->tokens + x->count - first, len = x->len - first->first;
	bool assigned = first > x->tokens && is_equals(first - 1);
	bool listed = s->declared || is_listed(first);
	bool in_source = s->declared || (assigned && listed);
	const u8 *bytes = x->bytes + first->first;

	for (const struct token *t = first; t->kind != END; t++) {
		if (~s->ruled_out & OF_ALL_NUMBERS && x->known[t->first] == KNOWN)
			look_at_number(s, t, x->bytes + t->first, listed, in_source);
		if (t->len > 1 && (listed || assigned) &&
		    (t->style == PREFIXED || t->style == SUFFIX || t->style == DOLLAR))
			suspect(s, WORDS, t->at);
		if (repeats_as_characters(bytes, t->first - first->first, t->at))
			suspect(s, CHARACTERS, t->at);
		s->single_bytes |= t->len == 1;
	}
	if (!x->continued && starts_with_offset(first, count, bytes, len))
		suspect(s, OFFSETS, first->at);
	if (s->lines < 3)
		look_for_index(s, first, bytes);
	if ((!s->lines || isalpha((u8)*first->at)) && is_counting_header(first))
		suspect(s, HEADER, first->at);
	if (x->format.decimal && has_decimal_commas(first, count))
		suspect(s, DECIMAL_COMMAS, first->end);
	else if (count > 1)
		s->ruled_out |= BIT(DECIMAL_COMMAS);
	if (len != count)
		s->ruled_out |= BIT(MATRIX);
	/* With one byte on each line, other lines may set the fours apart, as in indented JSON. */
	if (len == 1)
		s->not_in_fours |= s->lines && (x->number > s->last_line + 1) == !!(s->lines % 4);
	else
		s->not_in_fours = s->not_in_fours || len != count || !is_in_fours(first, count);
	look_for_rows(s, x->number, len);
	s->numbers += count;
	s->lines++;
}

static bool is_all_zero(const struct text *text)
{
	return !text->bytes[0] && !memcmp(text->bytes, text->bytes + 1, text->len - 1);
}

/* Test whether the text as a whole allows a reading that some line suggests. */
static bool is_possible(enum ambiguity kind, const struct suspicions *s,
			const struct text *text, const struct layout *l,
			const struct format *format)
{
	if (s->ruled_out & BIT(kind))
		return false;
	switch (kind) {
	case INDEX:
		return l->count > 1 && !text->is_grid && !format->rows;
	case HEADER:
		return l->count > 1 && !(format->rows && text->is_grid);
	case LACKS_PREFIX:
		return s->has_prefix;
	case BITS:
		return !format->sized && text->len >= STATE_SIZE &&
		       (text->len > STATE_SIZE || !is_all_zero(text));
	case PREFIXED_BITS:
	case OTHER_BASE:
		return s->numbers >= 4;
	case PADDED:
		return (s->numbers % 4 == 0 || s->single_bytes) && !is_all_zero(text);
	case MATRIX:
		return l->count == 4 && !l->odd.len && l->first.len % 4 == 2;
	default:
		return true;
	}
}

/* Test whether the options say which reading is meant. */
static bool is_settled(enum ambiguity kind, const struct format *format)
{
	if (kind >= MATRIX)
		return format->rows || format->columns;
	if (kind >= DECIMAL)
		return states_base(format);
	if (kind == DECIMAL_COMMAS)
		return false;
	return format->hex || (states_base(format) && format->columns);
}

static const char *way_to_settle(const struct text *text, const struct format *format)
{
	if (!states_base(format))
		return "--hex";
	if (format->rows)
		return "a leading zero";
	return text->is_grid ? "--columns or --rows" : "--columns";
}

bool check_unambiguous(struct text *text, struct suspicions *s, const struct layout *l,
		       const struct format *format)
{
	if (l->count > 1 && l->counts)
		suspect(s, OFFSETS, l->first.at);
	/* A whole state such as 0 1 2 ... 15 is seldom hex. */
	if (s->numbers >= STATE_SIZE && s->has_lone_digit)
		suspect(s, DECIMAL, s->at[LACKS_PREFIX]);
	suspect(s, MATRIX, l->first.at);
	text->is_grid = s->has_four_rows || s->rows == 4 ||
			(l->count == 4 && !l->odd.len && l->first.len == 4) ||
			(!s->not_in_fours && text->written % STATE_SIZE == 0);
	if (text->is_grid)
		suspect(s, GRID, l->first.at);

	for (int a = 0; a < AMBIGUITIES; a++) {
		if (!s->at[a] || is_settled(a, format) || !is_possible(a, s, text, l, format))
			continue;
		text->is_ambiguous = true;
		return refuse(text, l->all, s->at[a], messages[a], way_to_settle(text, format));
	}
	return true;
}
