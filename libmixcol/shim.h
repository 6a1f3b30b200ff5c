/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Just enough of the kernel for the library's own sources to build in
 * userspace.  library.mk puts this ahead of every file, and stands an empty
 * file in for each kernel header.
 */
#ifndef _MIXCOL_SHIM_H
#define _MIXCOL_SHIM_H

#ifdef __ASSEMBLER__

	.pushsection .note.GNU-stack, "", %progbits
	.popsection

/* Without these notes, one object would switch the protection off for a whole program. */
#if defined(__CET__)
#include <cet.h>
#elif defined(__aarch64__) && defined(__ARM_FEATURE_BTI_DEFAULT)
	.pushsection .note.gnu.property, "a"
	.p2align 3
	.long	4, 16, 5		/* NT_GNU_PROPERTY_TYPE_0 */
	.asciz	"GNU"
	.long	0xc0000000, 4, 3, 0	/* BTI and PAC */
	.popsection
#endif

.macro	shim_function name
	.globl	\name
	.hidden	\name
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
#define SYM_FUNC_START(name)		shim_function name
#define SYM_FUNC_END(name)		.size name, . - name
#define RET				ret

#else

#include <errno.h>
#include <linux/types.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

/* So that the compiler holds the installed header against the definitions */
#include "mixcol.h"

#ifndef ELIBBAD
#define ELIBBAD		80
#endif

typedef uint8_t u8;
typedef int8_t s8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef unsigned long long u64;
#define __le32	u32
#define __le64	u64

#define __init
#define __initdata
#define __ro_after_init
#define asmlinkage
#undef __always_inline
#define __always_inline		inline __attribute__((__always_inline__))
#define __maybe_unused		__attribute__((__unused__))
#define __printf(f, args)	__attribute__((__format__(printf, f, args)))
#define __aligned(n)		__attribute__((__aligned__(n)))
#define noinline		__attribute__((__noinline__))
#define __noreturn		__attribute__((__noreturn__))
#ifdef __ELF__
#define EXPORT_SYMBOL_GPL(sym)	extern typeof(sym) sym __attribute__((__visibility__("default")))
#else
#define EXPORT_SYMBOL_GPL(sym)	extern typeof(sym) sym
#endif
#define EXPORT_SYMBOL_IF_KUNIT(sym)
#define OPTIMIZER_HIDE_VAR(v)	__asm__("" : "+r"(v))
#define likely(x)		__builtin_expect(!!(x), 1)
#define ARRAY_SIZE(a)		(sizeof(a) / sizeof(*(a)))
#define min_t(type, a, b)	({ type __a = (a), __b = (b); __a < __b ? __a : __b; })

/* The library prints nothing, and its one warning is of a failed self-test. */
extern const char *mixcol_left_out[];
void mixcol_leave_out(const char *name);
#define pr_warn(fmt, name)	mixcol_leave_out(name)

#define IS_ENABLED(option)	(option)
#define CONFIG_UML		0
#define CONFIG_64BIT		(__SIZEOF_LONG__ == 8)

#ifndef CONFIG_HAVE_EFFICIENT_UNALIGNED_ACCESS
#if defined(__x86_64__) || defined(__i386__) || defined(__ARM_FEATURE_UNALIGNED) || \
	defined(__powerpc64__) || defined(__s390__) || defined(__riscv_misaligned_fast)
#define CONFIG_HAVE_EFFICIENT_UNALIGNED_ACCESS	1
#else
#define CONFIG_HAVE_EFFICIENT_UNALIGNED_ACCESS	0
#endif
#endif

/* Loading makes the choice.  Whoever calls earlier gets the portable code. */
#define subsys_initcall(fn)						\
static __attribute__((__constructor__)) void mixcol_constructor(void)	\
{									\
	int saved = errno;						\
									\
	fn();								\
	errno = saved;							\
}

#define __exit			__maybe_unused
#define module_exit(fn)		struct module
#define MODULE_DESCRIPTION(text) struct module
#define MODULE_LICENSE(text)	struct module

#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
#define cpu_to_le32		__builtin_bswap32
#define cpu_to_le64		__builtin_bswap64
#else
#define cpu_to_le32		(u32)
#define cpu_to_le64		(u64)
#endif
#define le32_to_cpu		cpu_to_le32
#define le64_to_cpu		cpu_to_le64

#define DEFINE_UNALIGNED(bits)						\
static inline u##bits get_unaligned_le##bits(const void *p)		\
{									\
	u##bits w;							\
									\
	memcpy(&w, p, sizeof(w));					\
	return le##bits##_to_cpu(w);				\
}									\
									\
static inline void put_unaligned_le##bits(u##bits w, void *p)		\
{									\
	w = cpu_to_le##bits(w);					\
	memcpy(p, &w, sizeof(w));					\
}

DEFINE_UNALIGNED(32)
DEFINE_UNALIGNED(64)

/* A thread may call while the choice is made, and any mixture of old and new is right. */
#define READ_ONCE(x)			__atomic_load_n(&(x), __ATOMIC_RELAXED)
#define WRITE_ONCE(x, value)		__atomic_store_n(&(x), value, __ATOMIC_RELAXED)
#define DEFINE_STATIC_KEY_FALSE(key)	bool key
#define static_branch_likely(key)	READ_ONCE(*(key))
#define static_branch_enable(key)	WRITE_ONCE(*(key), true)
#define DEFINE_STATIC_CALL(name, fn)	static typeof(&(fn)) name = (fn)
#define static_call(name)		READ_ONCE(name)
#define static_call_update(name, fn)	WRITE_ONCE(name, fn)

/* A process owns its vector registers, for as long as it likes. */
#define may_use_simd()		true
#define MIXCOL_SIMD_MAX_COLS	(SIZE_MAX / 4)

#ifdef MIXCOL_ARCH
#include "user.h"
#endif

#endif /* __ASSEMBLER__ */
#endif /* _MIXCOL_SHIM_H */
