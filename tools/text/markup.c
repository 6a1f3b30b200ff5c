// SPDX-License-Identifier: GPL-2.0
/* Columns and grids as LaTeX and Markdown draw them */

#include "reader.h"

static const char *const decorations[] = {
	"\\texttt", "\\textbf", "\\text", "\\mathtt", "\\mathrm", "\\mathbf", "\\mathsf", "\\hline",
	"\\left", "\\right", "\\quad", "\\tt", "\\,", "\\;", "\\ ", "\\[", "\\]", "\\(", "\\)",
	"\\{", "\\}", "_{16}", "_{hex}", "$", "&", "{", "}", "~",
};

static const char *skip_braces(const char *p)
{
	size_t n = *p == '{' ? strcspn(p + 1, "{}\\\n") + 1 : 0;

	return n && p[n] == '}' ? p + n + 1 : p;
}

static const char *latex_rule(struct draft *d, const char *p)
{
	const char *end = NULL;
	size_t hex = strspn(p, HEX_DIGITS);

	if (starts(p, "\\\\") && *skip_spaces(p + 2) != '\n') {
		emitf(d, "\n");
		return p + 2;
	}
	if (hex && starts(p + hex, "_{")) {	/* a word would run on into its base */
		emit(d, p, p + hex);
		return p + hex;
	}
	if (starts(p, "\\begin{array}") || starts(p, "\\begin{tabular}"))
		end = skip_braces(skip_braces(p + strlen("\\begin")));
	else if (starts(p, "\\begin{") || starts(p, "\\end{"))
		end = skip_braces(strchr(p, '{'));
	else if (starts(p, "\\\\"))
		end = p + 2;
	for (size_t i = 0; i < ARRAY_SIZE(decorations) && !end; i++)
		if (starts(p, decorations[i]))
			end = p + strlen(decorations[i]);
	if (end)
		emit_blanks(d, end - p);
	return end;
}

/* A matrix two wide holds two columns, which the plain reader would take for wrapping. */
static enum verdict read_latex(struct draft *d, const char *matrix)
{
	const char *end = strstr(matrix, "\\end{"), *row_end = strstr(matrix, "\\\\");
	int width = 1;

	if (end && strstr(end, "\\begin{"))
		return refuse_form(d, strstr(end, "\\begin{"),
				   "this is a second matrix; give only one");
	for (const char *p = matrix; row_end && p < row_end; p++)
		width += *p == '&';
	if (width != 1 && width != 4)
		return refuse_form(d, matrix,
				   "this matrix is %d wide; give one column or a 4x4 grid",
				   width);
	return substitute(d, latex_rule);
}

/* Bold, and the rule under a table's header */
static const char *markdown_rule(struct draft *d, const char *p)
{
	size_t n = p == d->in || p[-1] == '\n' ? strspn(p, " |:-") : 0;

	if (p[n] != '\n' || !memchr(p, '-', n) || !memchr(p, ':', n))
		n = starts(p, "**") && (is_word(p[2]) || (p > d->in && is_word(p[-1]))) ? 2 : 0;
	emit_blanks(d, n);
	return n ? p + n : NULL;
}

enum verdict read_markup(struct draft *d)
{
	const char *matrix = strstr(d->in, "\\begin{");

	if (matrix || strstr(d->in, " \\\\"))
		return read_latex(d, matrix ?: d->in);
	return substitute(d, strstr(d->in, "\\text") || strstr(d->in, "\\math") ? latex_rule :
										 markdown_rule);
}
