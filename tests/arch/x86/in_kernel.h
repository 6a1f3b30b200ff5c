/* SPDX-License-Identifier: GPL-2.0 */
/* The drivers that the CPU can run, and a kernel-mode FPU section, for test modules */

#include <asm/cpufeature.h>
#include <asm/fpu/api.h>

static_assert(MIXCOL_FAST_UNALIGNED, "the path for aligned words would slow short calls here");

#define ARCH_DRIVERS \
	"mixcolumns-vaes-avx512", "mixcolumns-vaes-avx2", "mixcolumns-aesni", "mixcolumns-sse2"
#define REGISTER_BYTES		(8 * 16)
#define section_is_safe()	(!IS_ENABLED(CONFIG_UML) && irq_fpu_usable())
#define EACH_XMM(insn)		".irp n,0,1,2,3,4,5,6,7\n" insn "\n.endr"

/* The tests ask the CPU, so that they notice a driver that the library overlooks. */
static inline bool cpu_runs(const char *driver)
{
	bool aes = boot_cpu_has(X86_FEATURE_AES);
	bool vaes = aes && boot_cpu_has(X86_FEATURE_VAES) && boot_cpu_has(X86_FEATURE_AVX2);

	if (!strcmp(driver, "vaes-avx512"))
		return vaes && boot_cpu_has(X86_FEATURE_AVX512F);
	if (!strcmp(driver, "vaes-avx2"))
		return vaes;
	return aes || !strcmp(driver, "sse2");
}

/* Load the vector registers from @before, call @fn, and store them to @after. */
static void in_fpu_section(const u8 *before, u8 *after, void (*fn)(void *), void *arg)
{
	kernel_fpu_begin();
	asm volatile(EACH_XMM("movdqu 16*\\n(%0), %%xmm\\n") : : "r"(before) : "memory");
	fn(arg);
	asm volatile(EACH_XMM("movdqu %%xmm\\n, 16*\\n(%0)") : : "r"(after) : "memory");
	kernel_fpu_end();
}
