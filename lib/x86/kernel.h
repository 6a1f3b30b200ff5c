/* SPDX-License-Identifier: GPL-2.0 */
/* Kernel glue for x86-64 and UML, included by mixcol_lib.c */

#include <asm/cpufeature.h>
#include <asm/fpu/api.h>
#include <linux/preempt.h>

#ifdef CONFIG_UML
/* UML takes its CPU flags from the host, which lists only what it has enabled. */
#define cpu_has_xfeatures(...)		true
/* UML does not know the CPU's model. */
#define mixcol_prefer_ymm()		false
#elif defined(X86_FEATURE_PREFER_YMM)
#define mixcol_prefer_ymm()		boot_cpu_has(X86_FEATURE_PREFER_YMM)
#else
/* Of the CPUs with VAES, newer kernels set X86_FEATURE_PREFER_YMM on Ice Lake and Tiger Lake. */
static inline bool mixcol_prefer_ymm(void)
{
	if (boot_cpu_data.x86_vendor != X86_VENDOR_INTEL || boot_cpu_data.x86 != 6)
		return false;
	switch (boot_cpu_data.x86_model) {
	case 0x6a: case 0x6c: case 0x7d: case 0x7e: case 0x9d:
	case 0x8c: case 0x8d:
		return true;
	}
	return false;
}
#endif

/* Static calls are direct calls here, and a kernel-mode FPU section needs no stack frame. */
#define MIXCOL_SIMD_INLINE	true

static __always_inline bool mixcol_simd_call(mixcol_fn *fn, u8 *dst, const u8 *src, size_t ncols)
{
	/* irq_fpu_usable() is false in an NMI too, but it would warn. */
	if (in_nmi() || !irq_fpu_usable())
		return false;
	kernel_fpu_begin();
	fn(dst, src, ncols);
	kernel_fpu_end();
	return true;
}

static void __init mixcol_arch_probe(const struct mixcol_impl **offered)
{
	bool aes = boot_cpu_has(X86_FEATURE_AES);
	bool ymm = aes && boot_cpu_has(X86_FEATURE_VAES) && boot_cpu_has(X86_FEATURE_AVX2) &&
		   cpu_has_xfeatures(XFEATURE_MASK_SSE | XFEATURE_MASK_YMM, NULL);
	bool zmm = ymm && boot_cpu_has(X86_FEATURE_AVX512F) &&
		   cpu_has_xfeatures(XFEATURE_MASK_AVX512, NULL);

	if (zmm && !mixcol_prefer_ymm())
		*offered++ = &mixcol_vaes_avx512_impl;
	if (ymm)
		*offered++ = &mixcol_vaes_avx2_impl;
	if (aes)
		*offered++ = &mixcol_aesni_impl;
	/*
	 * On some CPUs, 512-bit instructions lower the clock for other code too.
	 * There, offer the driver at a lower rank, as the kernel's AES does.
	 */
	if (zmm && mixcol_prefer_ymm())
		*offered++ = &mixcol_vaes_avx512_impl;
	*offered = &mixcol_sse2_impl;	/* every x86-64 has SSE2 */
}
