// SPDX-License-Identifier: GPL-2.0
/* mixcol explain --key: every value of one block of AES, as in FIPS 197, appendix C */

#include "aes.h"
#include "command.h"

static void print_value(const u8 *bytes, const struct format *format)
{
	char digits[9];

	for (int i = 0; i < STATE_SIZE; i++) {
		u8 byte = bytes[format->rows ? i % 4 * 4 + i / 4 : i];

		if (format->rows && i % 4 == 0)
			fputs("\n  ", stdout);
		else if (!i || format->rows || format->decimal || format->binary)
			putchar(' ');
		fputs(format_byte(digits, byte, format), stdout);
	}
	putchar('\n');
}

void explain_rounds(const struct aes_block *block, const struct format *format)
{
	static const char *const names[] = {
		[AES_SUB] = "s_box", [AES_SHIFT] = "s_row", [AES_MIX] = "m_col",
		[AES_ADD_KEY] = "k_add", [AES_ROUND_KEY] = "k_sch", [AES_INPUT] = "input",
	};
	struct aes_trace trace;

	aes_trace(&trace, block);
	for (int i = 0; i < trace.count; i++) {
		const struct aes_value *value = &trace.values[i];
		const char *name = names[value->step];
		int round = value->round;

		/* The standard lists the result of a round as the start of the next. */
		if (i + 1 == trace.count) {
			name = "output";
		} else if (value[1].round > round) {
			name = "start";
			round++;
		}
		printf("round[%2d].%s%-*s", round, block->inverse ? "i" : "",
		       format->rows ? 0 : 8 - block->inverse, name);
		print_value(value->bytes, format);
	}
}
