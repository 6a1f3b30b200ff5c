/* SPDX-License-Identifier: GPL-2.0 */
/* Output in the Test Anything Protocol, and test data, for the test programs */
#ifndef _MIXCOL_TAP_H
#define _MIXCOL_TAP_H

#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <unistd.h>

#include "mixcol_reference.h"

static int tap_count, tap_failed;

static inline void tap_hung(int sig)
{
	static const char text[] = "Bail out! a case took too long\n";

	_exit(write(1, text, sizeof(text) - 1) < 0 ? 2 : 1);
}

/* Start the output, and a time limit of 300 seconds that each result restarts. */
static inline void tap_begin(void)
{
	setvbuf(stdout, NULL, _IOLBF, 0);
	signal(SIGALRM, tap_hung);
	alarm(300);
	puts("TAP version 13");
}

static inline __printf(2, 3) bool tap(bool ok, const char *fmt, ...)
{
	va_list args;

	tap_failed += !ok;
	printf("%sok %d - ", ok ? "" : "not ", ++tap_count);
	va_start(args, fmt);
	vprintf(fmt, args);
	va_end(args);
	putchar('\n');
	if (alarm(0))
		alarm(300);
	return ok;
}

static inline void tap_skip(const char *name, const char *why)
{
	tap(true, "%s # SKIP %s", name, why);
}

static inline __noreturn void tap_bail(const char *what, const char *why)
{
	printf("Bail out! %s: %s\n", what, why);
	exit(1);
}

static inline int tap_end(void)
{
	printf("1..%d\n", tap_count);
	return !!tap_failed;
}

/* The buffer is page-aligned, so that a test decides where columns meet page boundaries. */
static inline u8 *test_buffer(size_t size)
{
	void *buf;

	if (posix_memalign(&buf, 4096, size))
		tap_bail("posix_memalign", "out of memory");
	return buf;
}

/* Fill data[0] with random columns and data[1] with their MixColumns: dir maps [dir] to [!dir]. */
static inline void test_data(u8 *data[2], size_t size, u64 seed)
{
	static u8 product[2][256];

	/* ref_mix() would be too slow for megabytes under emulation. */
	for (int x = 0; x < 256; x++) {
		product[0][x] = ref_mul(x, 2);
		product[1][x] = ref_mul(x, 3);
	}
	data[0] = test_buffer(size);
	data[1] = test_buffer(size);
	ref_fill(&seed, data[0], size);
	for (size_t i = 0; i < size; i++) {
		const u8 *a = data[0] + i / 4 * 4;

		data[1][i] = product[0][a[i % 4]] ^ product[1][a[(i + 1) % 4]] ^
			     a[(i + 2) % 4] ^ a[(i + 3) % 4];
	}
}

#endif /* _MIXCOL_TAP_H */
