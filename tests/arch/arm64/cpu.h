/* SPDX-License-Identifier: GPL-2.0 */
/* The drivers that the CPU can run, for the userspace tests; included by expect.h */

#include <sys/auxv.h>

#define ARCH_DRIVERS "ce", "neon"

static inline bool cpu_runs(const char *driver)
{
	return getauxval(AT_HWCAP) & (strcmp(driver, "ce") ? HWCAP_ASIMD : HWCAP_AES);
}

#define REGISTER_BYTES	(8 * 16)

/* Load the vector registers from @before, call read(2), spin, and store them to @after. */
static inline long read_holding(const u8 *before, u8 *after, int fd, u8 *out, size_t len)
{
	long result;

	asm volatile("ld1 {v0.16b-v3.16b}, [%1], #64; ld1 {v4.16b-v7.16b}, [%1]\n"
		     "mov x0, %3; mov x1, %4; mov x2, %5; mov x8, %6; svc #0; mov %0, x0\n"
		     "mov x0, #0x10000; 1: subs x0, x0, #1; b.ne 1b\n"
		     "st1 {v0.16b-v3.16b}, [%2], #64; st1 {v4.16b-v7.16b}, [%2]"
		     : "=&r"(result), "+r"(before), "+r"(after)
		     : "r"((long)fd), "r"(out), "r"(len), "i"(SYS_read)
		     : "x0", "x1", "x2", "x8", "memory", "cc",
		       "v0", "v1", "v2", "v3", "v4", "v5", "v6", "v7");
	return result;
}

#define can_hold_registers() true
