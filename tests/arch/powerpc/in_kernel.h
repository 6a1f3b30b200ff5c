/* SPDX-License-Identifier: GPL-2.0 */
/* The drivers that the CPU can run, and a kernel-mode FPU section, for test modules */

#include <linux/cpufeature.h>
#include <asm/simd.h>
#include <asm/switch_to.h>

#define ARCH_DRIVERS		"mixcolumns-p8"
#define REGISTER_BYTES		(32 * 16)
#define section_is_safe()	may_use_simd()
#define GLUE_SAVES_REGISTERS	1
#define EACH_VECTOR(insn)	".machine push; .machine power8; .set .Lreg, 32; .rept 32\n"	\
				insn " .Lreg, 0, %0; addi %0, %0, 16\n"			\
				".set .Lreg, .Lreg + 1; .endr; .machine pop"

/* The tests ask the CPU, so that they notice a driver that the library overlooks. */
static inline bool cpu_runs(const char *driver)
{
	return cpu_have_feature(PPC_MODULE_FEATURE_VEC_CRYPTO);
}

/* Load the vector registers from @before, call @fn, and store them to @after. */
static void in_fpu_section(const u8 *before, u8 *after, void (*fn)(void *), void *arg)
{
	preempt_disable();
	enable_kernel_vsx();
	asm volatile(EACH_VECTOR("lxvd2x") : "+b"(before) : : "memory");
	fn(arg);
	asm volatile(EACH_VECTOR("stxvd2x") : "+b"(after) : : "memory");
	disable_kernel_vsx();
	preempt_enable();
}
