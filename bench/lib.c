// SPDX-License-Identifier: GPL-2.0
/* make bench-lib: times libmixcol.so.1 beside its peers, in this process. */

#include <time.h>

#include "tap.h"

#define LIB_MAX_SIZE	(1024 * 1024)

static u64 ktime_get_ns(void)
{
	struct timespec t;

	clock_gettime(CLOCK_MONOTONIC, &t);
	return t.tv_sec * 1000000000ULL + t.tv_nsec;
}

static u32 ror32(u32 word, int bits)
{
	return word >> bits | word << (32 - bits);
}

#define cond_resched()			do { } while (0)
#define div64_u64(a, b)			((a) / (b))
#define sort(base, n, size, cmp, ...)	qsort(base, n, size, cmp)
#define pr_info				printf
#define pr_err(...)			fprintf(stderr, __VA_ARGS__)
#define run_driver(...)			abort()
#define call_held(...)			abort()
#define PEERS_MUST_HOLD			false

#include "contest.h"

int main(void)
{
	add_peers();
	return !!run_contest(test_buffer(LIB_MAX_SIZE + 4096), test_buffer(LIB_MAX_SIZE + 4096),
			     LIB_MAX_SIZE);
}
