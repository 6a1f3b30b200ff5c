// SPDX-License-Identifier: GPL-2.0
/* Bytes as programs write them: strings, casts and constructors, and signs */

#include "reader.h"

static bool is_bytes_literal(const char *text, const char *p)
{
	return p[0] == 'b' && is_one_of(p[1], "'\"") &&
	       (p == text || (!is_word(p[-1]) && !is_one_of(p[-1], "'\"")));
}

/* One character or escape of Python's, or -1 */
static int string_byte(const char **pos)
{
	static const char names[] = "\\'\"abfnrtv", values[] = "\\'\"\a\b\f\n\r\t\v";
	const char *p = *pos;
	int byte = 0;

	if (*p != '\\') {
		++*pos;
		return *p >= ' ' && *p <= '~' ? *p : -1;
	}
	if (p[1] == 'x' && isxdigit((u8)p[2]) && isxdigit((u8)p[3])) {
		*pos += 4;
		return hex_value(p[2]) << 4 | hex_value(p[3]);
	}
	if (is_one_of(p[1], names)) {
		*pos += 2;
		return values[strchr(names, p[1]) - names];
	}
	for (++*pos; *pos < p + 4 && is_one_of(**pos, "01234567"); ++*pos)
		byte = 8 * byte + **pos - '0';
	return *pos > p + 1 && byte < 256 ? byte : -1;
}

enum verdict read_strings(struct draft *d)
{
	const char *copied = d->in;
	char digits[9];

	for (const char *p = d->in; *p; p++) {
		const char *open = p + 1;

		if (!is_bytes_literal(d->in, p))
			continue;
		if (open[1 + strspn(open + 1, HEX_DIGITS " ")] == *open)
			return refuse_form(d, p,
					   "this could be hex digits or characters; drop the b, or write every byte as \\xNN");
		emit(d, copied, p);
		for (p += 2; *p != *open;) {
			const char *at = p;
			int byte = string_byte(&p);

			if (byte < 0)
				return refuse_form(d, at,
						   "this string breaks off, or has a byte that needs \\xNN");
			emitf(d, " %s", format_byte(digits, byte, d->format));
		}
		copied = p + 1;
	}
	emit(d, copied, copied + strlen(copied));
	return copied == d->in ? NOT_MINE : REWRITTEN;
}

/* Words that say "these are bytes", and nothing about their values or their order */
static const char *const byte_types[] = {
	"byte", "Byte", "sbyte", "bytes", "bytearray", "char", "unsigned", "signed", "uint8_t",
	"int8_t", "uint8", "int8", "u8", "i8", "UInt8", "Uint8Array", "byteArrayOf", "toByte",
	"new", "fromhex", "unhexlify", "array", "np", "numpy", "dtype", "vec",
};

static const char *type_end(const char *p)
{
	for (size_t i = 0; i < ARRAY_SIZE(byte_types); i++)
		if (starts(p, byte_types[i]) && !is_word(p[strlen(byte_types[i])]))
			return p + strlen(byte_types[i]);
	return NULL;
}

/* A run of those words with their punctuation, as in "new byte[4]" or "(unsigned char)" */
static const char *types_end(const char *p)
{
	const char *end = NULL;

	for (int words = 0; words < 6 && (p = type_end(p)); words++) {
		size_t size = *p == '[' ? strspn(p + 1, DIGITS) : 0;

		if (*p == '[' && p[1 + size] == ']' && (!size || end))
			p += size + 2;
		end = p + starts(p, "!") + 2 * starts(p, "()");
		p = end + is_one_of(*end, " .=");
	}
	return end;
}

static const char *source_rule(struct draft *d, const char *p)
{
	const char *end = types_end(p + is_one_of(*p, "(.") + 2 * starts(p, "[]"));

	if (*p == '(')
		end = end && *end == ')' ? end + 1 : NULL;
	/* Rust's 0xdbu8 and 219_u8 */
	if (isdigit((u8)*p) && word_end(p) - p > 2 && starts(word_end(p) - 2, "u8")) {
		end = word_end(p);
		emit(d, p, end - 2 - (end[-3] == '_'));
		emit_blanks(d, 2 + (end[-3] == '_'));
		return end;
	}
	/* Not the word in a sentence, or in a header such as "byte 0" */
	if (end && *p != '(' && *p != '.' && !is_one_of(*skip_spaces(end), "([{)"))
		return NULL;
	if (end)
		emit_blanks(d, end - p);
	return end;
}

enum verdict read_source(struct draft *d)
{
	return substitute(d, source_rule);
}

/* Only after a space, a comma or a bracket: between two numbers it is a separator. */
static const char *sign_rule(struct draft *d, const char *p)
{
	bool hex = starts(p, "-0x");
	unsigned long value;
	char *end;

	if (*p != '-' || !isdigit((u8)p[1]) || hex == d->format->decimal || d->format->binary ||
	    (p > d->in && !is_one_of(p[-1], " ,;[{(|\"\n")))
		return NULL;
	value = strtoul(p + 1, &end, hex ? 16 : 10);
	if (!value || value > 128 || end != word_end(p + 1))
		return NULL;
	emitf(d, hex ? "%#*lx" : "%*lu", (int)min_t(size_t, end - p, 8), 256 - value);
	return end;
}

enum verdict read_signs(struct draft *d)
{
	return substitute(d, sign_rule);
}
