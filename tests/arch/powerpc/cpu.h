/* SPDX-License-Identifier: GPL-2.0 */
/* This tells the userspace tests which drivers the CPU can run.  expect.h includes it. */

#include <sys/auxv.h>

#define ARCH_DRIVERS "p8"

static inline bool cpu_runs(const char *driver)
{
	return getauxval(AT_HWCAP2) & PPC_FEATURE2_HAS_VEC_CRYPTO;
}
