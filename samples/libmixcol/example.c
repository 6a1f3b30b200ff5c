// SPDX-License-Identifier: GPL-2.0
/*
 * A call of each function of libmixcol.  To build and run it:
 * cc example.c $(pkg-config --cflags --libs mixcol) && ./a.out
 */

#include <mixcol.h>
#include <stdio.h>

int main(void)
{
	uint8_t col[MIXCOL_COLUMN_SIZE] = { 0xdb, 0x13, 0x53, 0x45 };

	mixcol_forward(col, col, 1);
	printf("forward %02x %02x %02x %02x\n", col[0], col[1], col[2], col[3]);
	mixcol_inverse(col, col, 1);
	printf("and back %02x %02x %02x %02x\n", col[0], col[1], col[2], col[3]);
	printf("57 times 13 is %02x\n", mixcol_gf_mul(0x57, 0x13));
	return 0;
}
