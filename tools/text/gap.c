// SPDX-License-Identifier: GPL-2.0
/* What may stand between numbers: separators, quotes and comments */

#include "reader.h"

#define NEUTRAL	" ,;\"'`"

/* In a string of \x escapes, a space or a comma would be a byte of its own. */
static bool check_string(const struct line *line, const char *open)
{
	const char *p = open + 1;

	while (p[0] == '\\' && p[1] == 'x' && isxdigit((u8)p[2]) && isxdigit((u8)p[3]))
		p += 4;
	return *p == *open || refuse(line, p, "write every byte of this string as \\xNN");
}

/* #N/A, #VALUE! and their kin would pass for comments, and hide their row. */
static bool is_cell_error(const char *p)
{
	size_t n = strspn(p + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");

	return !strncmp(p, "#N/A", 4) || (n >= 3 && is_one_of(p[n + 1], "!?"));
}

bool scan_gap(const struct line *line, const char **pos, unsigned int *marks)
{
	const char *start = *pos, *p, *close;
	int commas = 0;

	for (p = start, *marks = 0; *p != '\n'; p++) {
		bool after_number = p == start && line->len;
		char lower = tolower((u8)*p);

		if (*p == ' ')
			continue;
		if (*p == '#' && is_cell_error(p))
			return refuse(line, p, "this is a spreadsheet's error, not a value");
		if (*p == '#' || (p[0] == '/' && p[1] == '/')) {
			p = strchr(p, '\n');
			break;
		}
		if (p[0] == '/' && p[1] == '*') {
			for (close = p + 2; *close != '\n' && strncmp(close, "*/", 2);)
				close++;
			if (*close == '\n')
				return refuse(line, p, "this comment does not end on its line");
			p = close + 1;
			continue;
		}
		/* VHDL's x"..." and Python's b'...' */
		if (lower == 'x' && p[1] == '"' && !line->format->decimal)
			continue;
		if (*p == 'b' && is_one_of(p[1], "'\"") && (p == line->start || p[-1] != p[1])) {
			if (!check_string(line, p + 1))
				return false;
			continue;
		}
		if (is_one_of(*p, "'\"") && p[1] == '\\' && !check_string(line, p))
			return false;
		if ((*p == '\'' && p[1] == (line->format->binary ? 'b' : 'h')) ||
		    !is_one_of(*p, NEUTRAL MARKS))
			break;

		if (*p == '-' && isdigit((u8)p[1]) && !after_number && !line->format->decimal)
			return refuse(line, p, "%s has a sign; for signed bytes use --decimal",
				      quote_span(p, word_end(p + 1)));
		/* A sign, an arrow, a fraction or an ellipsis is no separator. */
		if ((*p == '-' && (p[1] == '>' || (is_word(p[1]) && !after_number))) ||
		    (*p == '.' && (!after_number || (line->format->decimal && is_word(p[1])))))
			return not_data(line, p);
		commas += is_one_of(*p, ",;");
		if (is_one_of(*p, MARKS))
			*marks |= 1 << (strchr(MARKS, *p) - MARKS);
	}
	*pos = p;
	return commas < 2 || !line->len || *p == '\n' || refuse(line, start, "a value is missing");
}
