/* SPDX-License-Identifier: GPL-2.0 */
/* The drivers that the CPU can run, and a kernel-mode FPU section, for test modules */

#include <asm/simd.h>
#include <asm/vector.h>

#define ARCH_DRIVERS		"mixcolumns-zvkned", "mixcolumns-rvv"
#define REGISTER_BYTES		(8 * 16)
#define section_is_safe()	may_use_simd()
#define GROUP(insn)		".option push; .option arch, +v\n"			\
				"vsetvli zero, %1, e8, m8, ta, ma\n" insn "; .option pop"

/* The tests ask the CPU, so that they notice a driver that the library overlooks. */
static inline bool cpu_runs(const char *driver)
{
	return has_vector() &&
	       (!strcmp(driver, "rvv") || riscv_isa_extension_available(NULL, ZVKNED));
}

/* Load the vector registers from @before, call @fn, and store them to @after. */
static void in_fpu_section(const u8 *before, u8 *after, void (*fn)(void *), void *arg)
{
	kernel_vector_begin();
	asm volatile(GROUP("vle8.v v8, (%0)") : : "r"(before), "r"(REGISTER_BYTES) : "memory");
	fn(arg);
	asm volatile(GROUP("vse8.v v8, (%0)") : : "r"(after), "r"(REGISTER_BYTES) : "memory");
	kernel_vector_end();
}
