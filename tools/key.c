// SPDX-License-Identifier: GPL-2.0
/* The key and the blocks that --key takes, and advice where they have another size */

#include "aes.h"
#include "command.h"

static bool is_key_size(size_t len)
{
	return len == 16 || len == 24 || len == 32;
}

/* Spell up to AES_MAX_KEY bytes as one argument.  The next call reuses the buffer. */
static const char *as_argument(const u8 *bytes, size_t len, const struct format *format)
{
	static char word[9 * AES_MAX_KEY];
	char digits[9], *end = word;

	for (size_t i = 0; i < len; i++)
		end += sprintf(end, "%s%s", i && format->decimal ? "," : "",
			       format_byte(digits, bytes[i], format));
	return word;
}

static __noreturn void refuse_characters(const struct source *source, const char *error,
					 const struct format *format)
{
	die("%s: %s\nIf it is text of %zu bytes, give those bytes: %s", source->name, error,
	    source->len, as_argument(source->data, source->len, format));
}

/*
 * Parse a value that may be short.  The standard's order holds, unless the value is laid out
 * as a grid and the format has rows.
 */
static bool parse_flat_or_grid(struct text *text, const struct source *source,
			       const struct format *format)
{
	struct format own = *format;

	own.partial = true;
	own.sized = true;
	own.columns |= own.rows;
	own.rows = false;
	if (!parse_text(text, source->data, source->len, &own))
		return false;
	if (format->rows && text->is_grid)
		transpose(text->bytes, text->len);
	return true;
}

static bool is_all_known(const struct text *text)
{
	return !memchr(text->known, LEFT_OUT, text->written) &&
	       !memchr(text->known, UNKNOWN, text->written);
}

size_t input_key(u8 *key, char *word, const struct format *format)
{
	struct source source;
	struct text text;
	size_t len;

	input_words(&source, "KEY", &word, 1);
	if (parse_flat_or_grid(&text, &source, format)) {
		if (!is_all_known(&text))
			sprintf(text.error, "some bytes are unknown");
		else if (!is_key_size(text.written))
			sprintf(text.error, "it has %zu bytes, and AES takes 16, 24 or 32",
				text.written);
	}
	if (text.is_ambiguous)
		input_refuse(&text, &source);
	if (*text.error && is_key_size(source.len))
		refuse_characters(&source, text.error, format);
	if (*text.error)
		die("KEY: %s\nIf it is a password, give the key that your program makes of it.",
		    text.error);
	input_notes(&text, &source);
	len = text.written;
	memcpy(key, text.bytes, len);
	text_free(&text);
	source_free(&source);
	return len;
}

bool input_block(u8 *block, const struct source *source, const struct format *format,
		 bool rows_if_flat)
{
	struct text text;
	bool parsed = parse_flat_or_grid(&text, source, format);
	size_t len = text.written;

	if (parsed && len < STATE_SIZE)
		sprintf(text.error, "it has %zu bytes, and a block has 16", len);
	if (*text.error && source->is_argument && source->len == STATE_SIZE)
		refuse_characters(source, text.error, format);
	if (!parsed)
		input_refuse(&text, source);
	if (len < STATE_SIZE || !is_all_known(&text))
		die("%s is only part of a block, and --key needs all 16 bytes\n"
		    "Print the whole block, with the padding that your program adds. If it uses a mode\n"
		    "such as CTR or GCM, print what goes into AES itself, and what comes out.",
		    source->name);
	if (rows_if_flat && format->rows && !text.is_grid)
		transpose(text.bytes, len);
	memcpy(block, text.bytes, STATE_SIZE);
	if (len > STATE_SIZE) {
		if (rows_if_flat && format->rows)
			transpose(block, STATE_SIZE);
		die("%s has %zu bytes, and --key takes one block of 16\n"
		    "If the rest is padding or further blocks, give the first block alone: %s\n"
		    "In a mode such as CBC, first XOR the IV into the plaintext.",
		    source->name, len, as_argument(block, STATE_SIZE, format));
	}
	input_notes(&text, source);
	text_free(&text);
	return text.is_grid;
}
