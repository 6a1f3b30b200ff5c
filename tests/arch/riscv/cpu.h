/* SPDX-License-Identifier: GPL-2.0 */
/* The drivers that the CPU can run, for the userspace tests; included by expect.h */

#include "hwprobe.h"

#define ARCH_DRIVERS "zvkned", "rvv"

static inline bool cpu_runs(const char *driver)
{
	return has_vector() && (!strcmp(driver, "rvv") || has_extensions(HWPROBE_ZVKNED));
}
