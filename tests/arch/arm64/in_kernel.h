/* SPDX-License-Identifier: GPL-2.0 */
/* The drivers that the CPU can run, and a kernel-mode FPU section, for test modules */

#include <linux/cpufeature.h>
#include "arm64/compat.h"

#define ARCH_DRIVERS		"mixcolumns-ce", "mixcolumns-neon"
#define REGISTER_BYTES		(8 * 16)
#define section_is_safe()	in_task()

/* The tests ask the CPU, so that they notice a driver that the library overlooks. */
static inline bool cpu_runs(const char *driver)
{
	return strcmp(driver, "ce") ? cpu_have_named_feature(ASIMD) : cpu_have_named_feature(AES);
}

/* Load the vector registers from @before, call @fn, and store them to @after. */
static void in_fpu_section(const u8 *before, u8 *after, void (*fn)(void *), void *arg)
{
	scoped_ksimd() {
		asm volatile(".arch_extension simd; ld1 {v0.16b-v3.16b}, [%0], #64\n"
			     "ld1 {v4.16b-v7.16b}, [%0]" : "+r"(before) : : "memory");
		fn(arg);
		asm volatile(".arch_extension simd; st1 {v0.16b-v3.16b}, [%0], #64\n"
			     "st1 {v4.16b-v7.16b}, [%0]" : "+r"(after) : : "memory");
	}
}
