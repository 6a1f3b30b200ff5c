/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The drivers that must be present
 *
 * A driver that fails its self-test is left out, and the tests would pass without it.
 * So they ask the CPU, not the library.
 */
#ifndef _MIXCOL_EXPECT_H
#define _MIXCOL_EXPECT_H

#include <stdlib.h>
#include <sys/syscall.h>

#include "mixcol_impl.h"

#ifdef MIXCOL_ARCH
#include "cpu.h"
#else
static inline bool cpu_runs(const char *driver)
{
	return false;
}
#endif

/* Every driver of this architecture, best first */
static const char *const all_drivers[] = {
#ifdef MIXCOL_ARCH
	ARCH_DRIVERS,
#endif
	"generic", "table",
};

static inline bool is_portable(const char *driver)
{
	return !strcmp(driver, "generic") || !strcmp(driver, "table");
}

/* MIXCOL_FAULTY names a driver that this emulator is known to compute wrongly. */
static inline bool is_expected(const char *driver)
{
	return is_portable(driver) ||
	       (cpu_runs(driver) && strcmp(driver, getenv("MIXCOL_FAULTY") ?: ""));
}

#endif /* _MIXCOL_EXPECT_H */
