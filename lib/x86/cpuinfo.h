/* SPDX-License-Identifier: GPL-2.0 */
/* The instructions that tell a process what the CPU and the kernel support */
#ifndef _MIXCOL_X86_CPUINFO_H
#define _MIXCOL_X86_CPUINFO_H

struct cpuid {
	unsigned int eax, ebx, ecx, edx;
};

/* The functions of clang 14's <cpuid.h> do not compile with -masm=intel. */
static inline struct cpuid read_cpuid(unsigned int leaf)
{
	struct cpuid r;

	asm volatile("cpuid" : "=a"(r.eax), "=b"(r.ebx), "=c"(r.ecx), "=d"(r.edx)
		     : "a"(leaf), "c"(0));
	return r;
}

static inline unsigned int read_xcr0(void)
{
	unsigned int xcr0;

	asm volatile("xgetbv" : "=a"(xcr0) : "c"(0) : "edx");
	return xcr0;
}

#endif /* _MIXCOL_X86_CPUINFO_H */
