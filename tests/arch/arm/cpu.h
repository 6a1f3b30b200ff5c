/* SPDX-License-Identifier: GPL-2.0 */
/* The drivers that the CPU can run, for the userspace tests; included by expect.h */

#include <sys/auxv.h>

#define ARCH_DRIVERS "neon"

static inline bool cpu_runs(const char *driver)
{
	return getauxval(AT_HWCAP) & HWCAP_ARM_NEON;
}
