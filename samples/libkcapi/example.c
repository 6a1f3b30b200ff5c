// SPDX-License-Identifier: GPL-2.0
/*
 * One column through the kernel's "mixcolumns" and back, by libkcapi.  With mixcol.ko loaded:
 * cc example.c -lkcapi && ./a.out
 */

#include <kcapi.h>
#include <stdio.h>
#include <string.h>

static int report(const char *what, const unsigned char *col, ssize_t done)
{
	if (done != 4) {
		fprintf(stderr, "%s: %s\n", what, done < 0 ? strerror(-done) : "short transfer");
		return 1;
	}
	printf("%s %02x %02x %02x %02x\n", what, col[0], col[1], col[2], col[3]);
	return 0;
}

int main(void)
{
	unsigned char col[4] = { 0xdb, 0x13, 0x53, 0x45 };
	struct kcapi_handle *alg;
	ssize_t done;
	int err;

	err = kcapi_cipher_init(&alg, "mixcolumns", 0);
	if (err) {
		fprintf(stderr, "cannot use mixcolumns: %s\n", strerror(-err));
		return 1;
	}

	/* There is no key to set, and no IV.  Encryption is forward, and decryption the inverse. */
	done = kcapi_cipher_encrypt(alg, col, 4, NULL, col, 4, KCAPI_ACCESS_SENDMSG);
	err = report("forward", col, done);
	if (!err) {
		done = kcapi_cipher_decrypt(alg, col, 4, NULL, col, 4, KCAPI_ACCESS_SENDMSG);
		err = report("and back", col, done);
	}
	kcapi_cipher_destroy(alg);
	return err;
}
