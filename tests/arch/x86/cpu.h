/* SPDX-License-Identifier: GPL-2.0 */
/* The drivers that the CPU can run, for the userspace tests; included by expect.h */

#include <cpuid.h>

#define ARCH_DRIVERS "vaes-avx512", "vaes-avx2", "aesni", "sse2"

static inline bool cpu_runs(const char *driver)
{
	unsigned int eax, ebx, ecx, edx;
	bool aes = __builtin_cpu_supports("aes");
	bool vaes = aes && __builtin_cpu_supports("avx2") &&
		    __get_cpuid_count(7, 0, &eax, &ebx, &ecx, &edx) && ecx & bit_VAES;

	if (!strcmp(driver, "vaes-avx512"))
		return vaes && __builtin_cpu_supports("avx512f");
	if (!strcmp(driver, "vaes-avx2"))
		return vaes;
	return aes || !strcmp(driver, "sse2");
}

#define REGISTER_BYTES	(16 * 32)
#define EACH_REGISTER(insn) ".irp n,0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15\n" insn "\n.endr\n"
#define ALL_REGISTERS	"xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm6", "xmm7", \
			"xmm8", "xmm9", "xmm10", "xmm11", "xmm12", "xmm13", "xmm14", "xmm15"

/* Set every bit of the xmm registers, for code that forgets to clear one. */
static inline void dirty_registers(void)
{
	asm volatile(EACH_REGISTER("pcmpeqd %%xmm\\n, %%xmm\\n") ::: ALL_REGISTERS);
}

#define dirty_registers dirty_registers

/* Load the vector registers from @before, call read(2), spin, and store them to @after. */
static noinline __maybe_unused
long read_holding(const u8 *before, u8 *after, int fd, u8 *out, size_t len)
{
	long result = SYS_read;

	asm volatile(EACH_REGISTER("vmovdqu 32*\\n(%1), %%ymm\\n")
		     "syscall; mov $100000, %%ecx; 1: dec %%ecx; jnz 1b\n"
		     EACH_REGISTER("vmovdqu %%ymm\\n, 32*\\n(%2)")
		     : "+a"(result) : "r"(before), "r"(after), "D"(fd), "S"(out), "d"(len)
		     : "rcx", "r11", "memory", "cc", ALL_REGISTERS);
	return result;
}

#define can_hold_registers() __builtin_cpu_supports("avx")
