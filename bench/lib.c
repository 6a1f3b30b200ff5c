// SPDX-License-Identifier: GPL-2.0
/* The timing of libmixcol.so.1 and its peers, for "make bench-lib" */

#include <assert.h>
#include <linux/unaligned.h>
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
#define run_driver(...)			({ abort(); (size_t)0; })
#define call_in_fpu_section(...)	abort()
#define PEERS_NEED_SECTION		false
#define boot_cpu_has(feature)		__builtin_cpu_supports(feature)
#define X86_FEATURE_AES			"aes"
#define X86_FEATURE_AVX			"avx"
#define X86_FEATURE_AVX512F		"avx512f"

/* Short calls are timed at every number of whole states up to 512 bytes. */
static const size_t sizes[] = {
	4, 16, 32, 48, 64, 80, 96, 112, 128, 144, 160, 176, 192, 208, 224, 240, 252, 256,
	272, 288, 304, 320, 336, 352, 368, 384, 400, 416, 432, 448, 464, 480, 496, 512,
	4096, 65536, LIB_MAX_SIZE,
};

#include "contest.h"

int main(void)
{
	add_peers();
	return !!run_contest(test_buffer(LIB_MAX_SIZE + 4096), test_buffer(LIB_MAX_SIZE + 4096),
			     LIB_MAX_SIZE);
}
