/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Just enough of the kernel for the library's own sources to build in
 * userspace.  library.mk puts this ahead of every file, and stands an empty
 * file in for each kernel header.
 */
#ifndef _MIXCOL_SHIM_H
#define _MIXCOL_SHIM_H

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
typedef int8_t s8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef unsigned long long u64;

#define __init
#define __initdata
#define __ro_after_init
#define asmlinkage
#ifndef __always_inline
#define __always_inline		inline __attribute__((__always_inline__))
#endif
#define __maybe_unused		__attribute__((__unused__))
#define __printf(f, args)	__attribute__((__format__(printf, f, args)))
#define __aligned(n)		__attribute__((__aligned__(n)))
#define noinline		__attribute__((__noinline__))
#define __noreturn		__attribute__((__noreturn__))
#define EXPORT_SYMBOL_GPL(sym)	extern typeof(sym) sym
#define EXPORT_SYMBOL_IF_KUNIT(sym)
#define OPTIMIZER_HIDE_VAR(v)	__asm__("" : "+r"(v))
#define likely(x)		__builtin_expect(!!(x), 1)
#define ARRAY_SIZE(a)		(sizeof(a) / sizeof(*(a)))
#define min_t(type, a, b)	({ type __a = (a), __b = (b); __a < __b ? __a : __b; })
#define pr_warn(fmt, ...)	fprintf(stderr, pr_fmt(fmt), __VA_ARGS__)

#define IS_ENABLED(option)	(option)
#define CONFIG_64BIT		(__SIZEOF_LONG__ == 8)
#define CONFIG_CPU_BIG_ENDIAN	(__BYTE_ORDER == __BIG_ENDIAN)
#define MIXCOL_ONE_MODULE
#define MIXCOL_TABLE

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

#define DEFINE_STATIC_KEY_FALSE(key)	bool key
#define static_branch_likely(key)	(*(key))
#define static_branch_enable(key)	(*(key) = true)
#define DEFINE_STATIC_CALL(name, fn)	static typeof(&(fn)) name = (fn)
#define static_call(name)		name
#define static_call_update(name, fn)	((name) = (fn))

/* A process owns its vector registers. */
#define may_use_simd()		true

#ifdef MIXCOL_ARCH
#include "user.h"
#endif

#endif /* __ASSEMBLER__ */
#endif /* _MIXCOL_SHIM_H */
