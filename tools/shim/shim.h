/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Just enough of the kernel for the library's own sources to build in
 * userspace.  library.mk puts this ahead of every file, and stands an empty
 * file in for each kernel header.
 */
#ifndef _MIXCOL_SHIM_H
#define _MIXCOL_SHIM_H

#if defined(__x86_64__)
#define CONFIG_X86_64
#elif defined(__aarch64__)
#define CONFIG_ARM64
#define CONFIG_KERNEL_MODE_NEON
#endif

#ifdef __ASSEMBLER__

.macro	shim_function name
	.globl	\name
	.type	\name, %function
	.p2align 4
\name:
#if defined(__CET__)
	endbr64
#elif defined(__ARM_FEATURE_BTI_DEFAULT)
	hint	34
#endif
.endm

#define SYM_TYPED_FUNC_START(name)	shim_function name
#define SYM_FUNC_END(name)		.size name, . - name
#define RET				ret

#else

#include <endian.h>
#include <errno.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

typedef uint8_t u8;
typedef uint32_t u32;
typedef unsigned long long u64;

#define __init
#define __initdata
#define __ro_after_init
#define asmlinkage
#define __maybe_unused		__attribute__((__unused__))
#define __printf(f, args)	__attribute__((__format__(printf, f, args)))
#define __aligned(n)		__attribute__((__aligned__(n)))
#define noinline		__attribute__((__noinline__))
#define __noreturn		__attribute__((__noreturn__))
#define EXPORT_SYMBOL_GPL(sym)	extern typeof(sym) sym
#define OPTIMIZER_HIDE_VAR(v)	__asm__("" : "+r"(v))
#define likely(x)		__builtin_expect(!!(x), 1)
#define ARRAY_SIZE(a)		(sizeof(a) / sizeof(*(a)))
#define min_t(type, a, b)	({ type __a = (a), __b = (b); __a < __b ? __a : __b; })
#define pr_warn(fmt, ...)	fprintf(stderr, pr_fmt(fmt), __VA_ARGS__)

#define IS_ENABLED(option)	(option)
#define CONFIG_64BIT		(__SIZEOF_LONG__ == 8)
#define CONFIG_KUNIT		0

#define DEFINE_UNALIGNED(bits)						\
static inline u##bits get_unaligned_le##bits(const void *p)		\
{									\
	u##bits w;							\
									\
	memcpy(&w, p, sizeof(w));					\
	return le##bits##toh(w);					\
}									\
									\
static inline void put_unaligned_le##bits(u##bits w, void *p)		\
{									\
	w = htole##bits(w);						\
	memcpy(p, &w, sizeof(w));					\
}

DEFINE_UNALIGNED(32)
DEFINE_UNALIGNED(64)

/* A process owns its vector registers. */
#define in_nmi()		false
#define irq_fpu_usable()	true
#define may_use_simd()		true
#define kernel_fpu_begin()	do { } while (0)
#define kernel_fpu_end()	do { } while (0)
#define scoped_ksimd()

#if defined(CONFIG_X86_64)
#include <cpuid.h>

/* A feature is a CPUID leaf, a register (1 for EBX, 2 for ECX) and a bit. */
#define X86_FEATURE_AES		0x1219
#define X86_FEATURE_OSXSAVE	0x121b
#define X86_FEATURE_AVX2	0x7105
#define X86_FEATURE_AVX512F	0x7110
#define X86_FEATURE_VAES	0x7209
#define X86_FEATURE_PREFER_YMM	0

static inline bool boot_cpu_has(unsigned int feature)
{
	unsigned int r[4];

	return feature && __get_cpuid_count(feature >> 12, 0, &r[0], &r[1], &r[2], &r[3]) &&
	       r[feature >> 8 & 3] >> (feature & 31) & 1;
}

#define XFEATURE_MASK_SSE	0x02
#define XFEATURE_MASK_YMM	0x04
#define XFEATURE_MASK_AVX512	0xe0

static inline bool cpu_has_xfeatures(u32 mask, const char **name)
{
	u32 enabled = 0;

	if (boot_cpu_has(X86_FEATURE_OSXSAVE))
		__asm__ __volatile__("xgetbv" : "=a"(enabled) : "c"(0) : "edx");
	return (enabled & mask) == mask;
}
#elif defined(CONFIG_ARM64)
#include <sys/auxv.h>

#define cpu_have_named_feature(name)	(getauxval(AT_HWCAP) & HWCAP_##name)
#endif

#endif /* __ASSEMBLER__ */
#endif /* _MIXCOL_SHIM_H */
