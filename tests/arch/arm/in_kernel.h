/* SPDX-License-Identifier: GPL-2.0 */
/* The drivers that the CPU can run, and a kernel-mode FPU section, for test modules */

#include <asm/neon.h>
#include <asm/simd.h>

#define ARCH_DRIVERS		"mixcolumns-neon"
#define REGISTER_BYTES		(8 * 16)
#define section_is_safe()	(may_use_simd() && IS_ENABLED(CONFIG_PREEMPT_COUNT))
#define SIMD_NEEDS_IRQS

/* The tests ask the CPU, so that they notice a driver that the library overlooks. */
static inline bool cpu_runs(const char *driver)
{
	return cpu_has_neon();
}

/* Load the vector registers from @before, call @fn, and store them to @after. */
static void in_fpu_section(const u8 *before, u8 *after, void (*fn)(void *), void *arg)
{
	kernel_neon_begin();
	asm volatile(".fpu neon; vldm %0, {d0-d15}" : : "r"(before) : "memory");
	fn(arg);
	asm volatile(".fpu neon; vstm %0, {d0-d15}" : : "r"(after) : "memory");
	kernel_neon_end();
}
