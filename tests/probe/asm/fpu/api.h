/* SPDX-License-Identifier: GPL-2.0 */
/* A mock of the kernel's header, for probe-test.c */

#define XFEATURE_MASK_SSE	0x02
#define XFEATURE_MASK_YMM	0x04
#define XFEATURE_MASK_AVX512	0xe0

static inline bool cpu_has_xfeatures(unsigned int mask, const char **name)
{
	return (cpu->xcr0 & mask) == mask;
}

#define irq_fpu_usable()	false
#define kernel_fpu_begin()	abort()
#define kernel_fpu_end()	abort()
