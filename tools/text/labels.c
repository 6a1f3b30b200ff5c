// SPDX-License-Identifier: GPL-2.0
/* Words around the data: the lines above it, and a label before it */

#include "reader.h"

/* Whether the plain reader finds no byte in the line, and nothing to refuse */
static bool is_empty(const char *p)
{
	p += strspn(p, " ,;\"'`|+=-{}[]()");
	return *p == '\n' || starts(p, "//") || (*p == '#' && !isupper((u8)p[1]));
}

/* As r0,r1,r2,r3 or w x y z: none starts with a digit, and most could not be bytes. */
static bool is_header(const char *p)
{
	int names = 0;

	for (const char *end; *p != '\n'; p = end) {
		end = word_end(p);
		if (end == p) {
			end++;
		} else if (isdigit((u8)*p) && !(is_one_of(p[-1], "[({_") && names > 0)) {
			return false;
		} else if (!isdigit((u8)*p)) {
			if (end - p > 1 && p + strspn(p, HEX_DIGITS) == end)
				return false;
			names += p + strspn(p, HEX_DIGITS) < end || *end == '[';
		}
	}
	return names;
}

/* As r3,r2,r1,r0: the same name throughout, and a number that falls */
static bool is_out_of_order(const char *p)
{
	const char *stem = NULL;
	size_t stem_len = 0;
	bool falls = false;
	long last = -1;

	for (char *end; *(p += strspn(p, " ,;|\"]")) != '\n'; p = end) {
		size_t len = strcspn(p, DIGITS ",;|\n");
		long number;

		if (!isdigit((u8)p[len]) || (stem && (len != stem_len || memcmp(p, stem, len))))
			return false;
		number = strtol(p + len, &end, 10);
		falls |= number < last;
		stem = p;
		stem_len = len;
		last = number;
	}
	return falls;
}

static bool is_date(const char *p)
{
	p += strspn(p, " \"");
	return starts_with_date(p) && is_empty(p + strspn(p, DIGITS "-: TZ"));
}

static bool is_heading(const char *p, const struct format *format)
{
	const char *first = p + strspn(p, " ,;|\""), *rest = word_end(first);

	if (is_title(p) || is_date(p))
		return true;
	if (isdigit((u8)*first))
		return false;
	/* b0 b1 b2 b3 are names in another base, or after a name such as "index". */
	if ((format->decimal || format->binary) && is_counting_header(p))
		return true;
	return is_header(first) || (!is_number_like(first, rest) && is_counting_header(rest));
}

enum verdict read_headings(struct draft *d)
{
	const char *p = d->in, *first = NULL;
	size_t count = 0;

	for (; *p; p = next_line(p)) {
		if (is_empty(p)) {
			emit(d, p, next_line(p));
			continue;
		}
		if (!is_heading(p, d->format))
			break;
		if (is_out_of_order(p))
			return refuse_form(d, p,
					   "this header does not count upwards; put the columns in order, or put # before it to read them as they are");
		first = first ?: p;
		count++;
		emit_blanks(d, next_line(p) - p - 1);
		emitf(d, "\n");
	}
	if (!count || !*p)
		return NOT_MINE;
	if (is_counting_header(p) && *next_line(p))
		return refuse_form(d, p,
				   "this could be a header or bytes; put # before a header, or remove the lines above");
	emit(d, p, p + strlen(p));
	note(d->text, "%zu line%s above the data skipped, from %s", count, count > 1 ? "s" : "",
	     quote(first, strcspn(first, "\n"), 32));
	return REWRITTEN;
}

/* What could be most of a column has no place in a label. */
#define LABEL_DIGITS	6

/* Up to the last colon or equals sign before the numbers, or else up to the numbers */
static const char *label_end(const char *start)
{
	const char *p = start, *sign = NULL, *numbers = NULL, *end;
	size_t digits = 0;

	if (!isalpha((u8)*p) && !(*p & 0x80))
		return NULL;
	end = word_end(p);
	/* s0 may be a byte with a slip in it, unless a sign follows. */
	if (is_number_like(p, end) && end - p > 1 &&
	    (isxdigit((u8)*p) || !is_one_of(*skip_spaces(end), ":=")))
		return NULL;
	for (; *p != '\n' && *p != '#' && digits < LABEL_DIGITS; p = end) {
		bool indexed = p > start && *p == '[' && is_word(p[-1]);
		size_t index = indexed ? strspn(p + 1, " :" DIGITS) : 0;

		end = is_word(*p) ? word_end(p) : p + 1;
		if (index && p[index + 1] == ']') {
			end = p + index + 2;
		} else if (*p == '=' || (*p == ':' && (!digits || *end == ' '))) {
			sign = end;
		} else if (is_word(*p) && p > start &&
			   (is_number_like(p, end) || isdigit((u8)*p))) {
			digits += end - p < 2 ? 2 : end - p;
			numbers = numbers ?: p;
		} else if (is_word(*p) && numbers && digits > 2) {
			break;
		} else if (is_word(*p) && sign == p && p[-1] == ':') {
			sign = NULL;	/* as in "INFO:root:state" */
		}
	}
	if (sign)
		return sign;
	/* In "round 1 db 13 53" the 1 may belong to either. */
	if (!numbers || word_end(numbers) - numbers < 2 || is_number_like(start, word_end(start)))
		return NULL;
	while (!is_one_of(numbers[-1], " ,;|"))
		if (--numbers == start)
			return NULL;
	return numbers;
}

static bool same_label(const char *a, const char *a_end, const char *b, const char *b_end)
{
	for (;; a++, b++) {
		while (a < a_end && *a == ' ')
			a++;
		while (b < b_end && *b == ' ')
			b++;
		if (a == a_end || b == b_end || *a != *b)
			return a == a_end && b == b_end;
	}
}

#define MAX_LABEL	200

enum verdict read_labels(struct draft *d)
{
	const char *label = NULL, *label_stop = NULL, *bare = NULL;

	for (const char *p = d->in; *p; p = next_line(p)) {
		const char *start = skip_time(p), *end;

		start += strspn(start, "\"| ");
		end = is_empty(p) ? NULL : label_end(start);
		if (!end || end - start > MAX_LABEL) {
			/* Under a label, data goes on only where it is indented. */
			if (!is_empty(p) && !(label && *p == ' '))
				bare = bare ?: p;
			emit(d, p, next_line(p));
			continue;
		}
		if (!label) {
			label = start;
			label_stop = end;
		} else if (!same_label(label, label_stop, start, end)) {
			return refuse_form(d, start,
					   "the label %s is not that of the lines above; lines with different labels are not one input",
					   quote_span(start, end));
		}
		emit_blanks(d, end - p);
		emit(d, end, next_line(p));
	}
	if (!label)
		return NOT_MINE;
	if (bare)
		return refuse_form(d, label,
				   "%s is not a number, and only some lines have such a label; give only bytes, and # before a comment",
				   quote_span(label, word_end(label)));
	while (label_stop[-1] == ' ')
		label_stop--;
	note(d->text, "the label %s is skipped", quote_span(label, label_stop));
	return REWRITTEN;
}
