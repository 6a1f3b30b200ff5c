/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The kernel's compiler attributes and configuration, for userspace
 *
 * library.mk includes this file ahead of every C file, as kbuild does kconfig.h and
 * compiler_types.h.  The stand-ins for the kernel's other headers are in include/.
 */
#ifndef _MIXCOL_SHIM_H
#define _MIXCOL_SHIM_H

#include <errno.h>
#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/types.h>

/*
 * The public functions are the only symbols that are not hidden.  They are declared
 * first, because clang ignores a visibility that comes after the definition.
 */
#pragma GCC visibility push(default)
#include "mixcol.h"
#pragma GCC visibility pop

/* With a strict standard in CFLAGS, such as -std=c99, these two need their underscores. */
#define asm			__asm__
#define typeof			__typeof__

#undef __always_inline
#undef __aligned
#undef __used
#define __always_inline		inline __attribute__((__always_inline__))
#define __aligned(n)		__attribute__((__aligned__(n)))
#define __maybe_unused		__attribute__((__unused__))
#define __used			__attribute__((__used__))
#define noinline		__attribute__((__noinline__))
#define __noreturn		__attribute__((__noreturn__))
#define OPTIMIZER_HIDE_VAR(v)	asm("" : "+r"(v))
#define likely(x)		__builtin_expect(!!(x), 1)
#define READ_ONCE(x)		__atomic_load_n(&(x), __ATOMIC_RELAXED)
#define WRITE_ONCE(x, value)	__atomic_store_n(&(x), value, __ATOMIC_RELAXED)

/* To gcc for Windows, "printf" means Microsoft's formats, but MinGW brings the standard ones. */
#ifdef __MINGW_PRINTF_FORMAT
#define __printf(f, args)	__attribute__((__format__(__MINGW_PRINTF_FORMAT, f, args)))
#else
#define __printf(f, args)	__attribute__((__format__(printf, f, args)))
#endif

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

#endif /* _MIXCOL_SHIM_H */
