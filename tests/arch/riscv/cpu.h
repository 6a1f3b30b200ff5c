/* SPDX-License-Identifier: GPL-2.0 */
/* This tells the userspace tests which drivers the CPU can run.  expect.h includes it. */

#include "hwprobe.h"

#define ARCH_DRIVERS "zvkned", "rvv"

static inline bool cpu_runs(const char *driver)
{
	return has_vector() && (!strcmp(driver, "rvv") || has_extensions(HWPROBE_ZVKNED));
}
