// SPDX-License-Identifier: GPL-2.0
/*
 * The drivers that x86-64's glue offers, in the kernel and in a process, on mock CPUs
 *
 * No one machine has all of these, and a hypervisor can hide any feature.
 */

#include <cpuid.h>

#include "mixcol_impl.h"
#include "tap.h"

enum { AES = 1, VAES = 2, AVX2 = 4, AVX512F = 8, LEAF_7 = 16, ALL = 31 };
enum { INTEL, AMD };

static const struct cpu {
	const char *name, *drivers;
	unsigned int features, xcr0;	/* xcr0 is 0 if the kernel does not use XSAVE */
	int x86_vendor, x86, x86_model;
	const char *in_kernel;		/* the kernel's ranking, where that differs */
} cpus[] = {
	{ "Nehalem", "sse2", LEAF_7 },
	{ "Westmere", "aesni sse2", AES | LEAF_7 },
	{ "Zen 2", "aesni sse2", AES | AVX2 | LEAF_7, 0x07 },
	{ "Skylake-SP", "aesni sse2", ALL & ~VAES, 0xe7 },
	{ "Zen 3", "vaes-avx2 aesni sse2", ALL & ~AVX512F, 0x07 },
	{ "Sapphire Rapids", "vaes-avx512 vaes-avx2 aesni sse2", ALL, 0xe7, INTEL, 6, 0x8f },
	{ "Ice Lake", "vaes-avx512 vaes-avx2 aesni sse2", ALL, 0xe7, INTEL, 6, 0x6a,
	  "vaes-avx2 aesni vaes-avx512 sse2" },
	{ "Ice Lake, no AVX-512", "vaes-avx2 aesni sse2", ALL & ~AVX512F, 0xe7, INTEL, 6, 0x6a },
	{ "its model, not Intel's", "vaes-avx512 vaes-avx2 aesni sse2", ALL, 0xe7, AMD, 6, 0x6a },
	{ "its model, family 19", "vaes-avx512 vaes-avx2 aesni sse2", ALL, 0xe7, INTEL, 19, 0x6a },
	{ "AES hidden", "sse2", ALL & ~AES, 0xe7 },
	{ "AVX2 hidden", "aesni sse2", ALL & ~AVX2, 0xe7 },
	{ "512-bit registers not saved", "vaes-avx2 aesni sse2", ALL, 0x07 },
	{ "256-bit registers not saved", "aesni sse2", ALL, 0x03 },
	{ "no XSAVE", "aesni sse2", ALL },
	{ "no CPUID leaf 7", "aesni sse2", AES, 0x07 },
}, *cpu;

/* A mock of lib/x86/cpuinfo.h */
#define _MIXCOL_X86_CPUINFO_H

struct cpuid {
	unsigned int eax, ebx, ecx;
};

static unsigned int bit_if(unsigned int feature, unsigned int bit)
{
	return cpu->features & feature ? bit : 0;
}

static struct cpuid read_cpuid(unsigned int leaf)
{
	if (leaf == 0)
		return (struct cpuid){ .eax = cpu->features & LEAF_7 ? 7 : 6 };
	if (leaf == 1)
		return (struct cpuid){ .ecx = bit_if(AES, bit_AES) | !!cpu->xcr0 * bit_OSXSAVE };
	/* An Intel CPU answers a leaf that it lacks with the bits of another. */
	if (!(cpu->features & LEAF_7))
		return (struct cpuid){ ~0, ~0, ~0 };
	return (struct cpuid){
		.ebx = bit_if(AVX2, bit_AVX2) | bit_if(AVX512F, bit_AVX512F),
		.ecx = bit_if(VAES, bit_VAES),
	};
}

static unsigned int read_xcr0(void)
{
	if (!cpu->xcr0)
		tap_bail(cpu->name, "xgetbv would trap");
	return cpu->xcr0;
}

#undef CONFIG_UML
#define __init
#define mixcol_arch_probe kernel_probe
#include "kernel.h"
#undef mixcol_arch_probe
#include "user.h"

static void expect(const char *where, void (*probe)(const struct mixcol_impl **), const char *want)
{
	const struct mixcol_impl *offered[MIXCOL_MAX_IMPLS] = {};
	char names[100] = "";

	probe(offered);
	for (int i = 0; offered[i]; i++)
		strcat(strcat(names, i ? " " : ""), offered[i]->name);
	if (!tap(!strcmp(names, want), "%s, %s: %s", cpu->name, where, want))
		printf("# %s\n", names);
}

int main(void)
{
	tap_begin();
	for (cpu = cpus; cpu < cpus + ARRAY_SIZE(cpus); cpu++) {
		expect("in a process", mixcol_arch_probe, cpu->drivers);
		expect("in the kernel", kernel_probe, cpu->in_kernel ?: cpu->drivers);
	}
	tap(short_loop_limit(&mixcol_aesni_impl) > short_loop_limit(&mixcol_vaes_avx2_impl),
	    "a wider driver takes over from the short loop sooner");
	return tap_end();
}
