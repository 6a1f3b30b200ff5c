// SPDX-License-Identifier: GPL-2.0
/* The timing of AF_ALG beside two stock ciphers, printed as contest.h does */

#include <time.h>

#include "alg.h"
#include "tap.h"

#define MAX_SIZE	(1024 * 1024)
#define SAMPLE_BYTES	(4 * MAX_SIZE)
#define ACCESS		KCAPI_ACCESS_SENDMSG
#define ROUNDS		15

static const char *const names[] = { ALG_NAME, "ecb(cipher_null)", "ecb(aes)" };

static int by_time(const void *a, const void *b)
{
	return (*(u64 *)a > *(u64 *)b) - (*(u64 *)a < *(u64 *)b);
}

static u64 now_ps(void)
{
	struct timespec t;

	clock_gettime(CLOCK_MONOTONIC, &t);
	return (t.tv_sec * 1000000000ULL + t.tv_nsec) * 1000;
}

int main(void)
{
	u8 *data[2], *out = test_buffer(MAX_SIZE);
	struct kcapi_handle *algs[3];
	const char *why;

	test_data(data, MAX_SIZE, 197);
	for (int i = 0; i < 3; i++) {
		algs[i] = alg_open(names[i], &why);
		if (!algs[i])
			tap_bail(names[i], why);
	}
	if (kcapi_cipher_setkey(algs[2], data[0], 16))
		tap_bail(names[2], "no key");

	for (size_t size = 4096; size <= MAX_SIZE; size *= 16) {
		u64 ps[3][ROUNDS], calls = SAMPLE_BYTES / size;

		for (int n = 0; n < 3 * ROUNDS; n++) {
			u64 start = now_ps();
			int i = n % 3, err = 0;

			for (u64 call = 0; call < calls; call++)
				err |= alg_run(algs[i], 0, out, data[0], size, ACCESS);
			ps[i][n / 3] = (now_ps() - start) / calls;
			if (i == 2)
				err |= alg_run(algs[i], 1, out, out, size, ACCESS);
			if (err || memcmp(out, data[!i], size))
				tap_bail(names[i], "wrong output");
		}
		for (int i = 0; i < 3; i++) {
			qsort(ps[i], ROUNDS, sizeof(u64), by_time);
			printf("bench %s socket %zu aligned %llu %llu\n",
			       names[i], size, ps[i][0], ps[i][ROUNDS / 2]);
		}
	}
	return 0;
}
