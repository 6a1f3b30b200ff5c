/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The library's implementations, for code that runs a particular one, as the
 * skcipher does.  This interface is internal, and may change.
 */
#ifndef _MIXCOL_IMPL_H
#define _MIXCOL_IMPL_H

#include <crypto/mixcol.h>
#include <linux/linkage.h>
#include <linux/string.h>

/*
 * Shortest input for vector code.  Under 64 bytes, a kernel-mode FPU section costs
 * more than it saves.  The kernel's lib/crypto/x86/nh.h has the same threshold, and
 * portable NH has a similar cost per byte.  The benchmark cannot tune it, since UML's
 * kernel_fpu_begin() is free.  The vector code relies on this minimum to have at least
 * one whole vector of the widest kind.
 */
#define MIXCOL_SIMD_MIN_COLS	16

/* UML runs on x86, but does not set the option for fast unaligned access. */
#define MIXCOL_FAST_UNALIGNED \
	(IS_ENABLED(CONFIG_HAVE_EFFICIENT_UNALIGNED_ACCESS) || IS_ENABLED(CONFIG_UML))

/* x86-64 has the most implementations: four vector ones, the portable one and the table. */
#define MIXCOL_MAX_IMPLS	6

enum mixcol_dir { MIXCOL_FORWARD, MIXCOL_INVERSE };

typedef void mixcol_fn(u8 *dst, const u8 *src, size_t ncols);

struct mixcol_impl {
	const char *name;	/* the driver's name, without "mixcolumns-" */
	/* One function for each enum mixcol_dir, to be called through mixcol_run() */
	void (*fn[2])(u8 *dst, const u8 *src, size_t ncols);
	bool simd;		/* uses the vector registers */
};

/* The portable implementation, in mixcol_generic.c */
mixcol_fn mixcol_forward_generic, mixcol_inverse_generic;
extern const struct mixcol_impl mixcol_generic_impl;

/* The build defines MIXCOL_ARCH, and adds lib/ARCH to the path, if it has vector code. */
#ifdef MIXCOL_ARCH
#include "drivers.h"
#endif

/*
 * The implementations that this CPU can run, and those of them that have passed
 * the self-test.  Each list has the best first, and ends with NULL.
 */
extern const struct mixcol_impl *mixcol_offered[MIXCOL_MAX_IMPLS + 1];
extern const struct mixcol_impl *mixcol_impls[MIXCOL_MAX_IMPLS + 1];

/*
 * Transform ncols columns with one implementation, and return how many of them, from
 * the start, it did itself.  The rest fell back to the portable code.
 */
typedef size_t mixcol_run_fn(const struct mixcol_impl *impl, enum mixcol_dir dir,
			     u8 *dst, const u8 *src, size_t ncols);
mixcol_run_fn mixcol_run;

int mixcol_lib_init(void);

/* In a kernel tree, the skcipher may be a separate module from the library. */
#if defined(CONFIG_CRYPTO_MIXCOL_MODULE) && !defined(MIXCOL_ONE_MODULE)
#define MIXCOL_SPLIT_MODULE
#define EXPORT_SYMBOL_FOR_SKCIPHER(sym)	MIXCOL_EXPORT_NS(sym, CRYPTO_INTERNAL)
#else
#define EXPORT_SYMBOL_FOR_SKCIPHER(sym)	EXPORT_SYMBOL_IF_KUNIT(sym)
#endif

#endif /* _MIXCOL_IMPL_H */
