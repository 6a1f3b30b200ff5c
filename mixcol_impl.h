/* SPDX-License-Identifier: GPL-2.0 */
/* The library's inside, for the crypto API wrapper and the tests.  Not an API. */
#ifndef _MIXCOL_IMPL_H
#define _MIXCOL_IMPL_H

#include <crypto/mixcol.h>
#include <linux/export.h>

/*
 * Inputs under 64 bytes stay out of the vector registers.  That is where
 * lib/crypto/x86/nh.h draws the line for a primitive whose portable code costs
 * about as much a byte as ours.  It is not tuned on the benchmark, since UML's
 * kernel_fpu_begin() is free.  The assembly relies on this minimum: it always
 * has a whole vector of the widest kind to load.
 */
#define MIXCOL_SIMD_MIN_COLS	16

/* Preemption may be off while the vector registers are held: 4 KiB at most. */
#define MIXCOL_SIMD_MAX_COLS	1024

/* Three on x86-64, generic and table */
#define MIXCOL_MAX_IMPLS	5

enum mixcol_dir { MIXCOL_FORWARD, MIXCOL_INVERSE };

typedef void mixcol_fn(u8 *dst, const u8 *src, size_t ncols);

struct mixcol_impl {
	const char *name;	/* the driver's name, less "mixcolumns-" */
	/* By enum mixcol_dir; call them through mixcol_run(). */
	void (*fn[2])(u8 *dst, const u8 *src, size_t ncols);
	bool simd;		/* needs the vector registers */
};

/* Those that this CPU runs and that passed the self-test: best first, then NULL */
extern const struct mixcol_impl *mixcol_impls[MIXCOL_MAX_IMPLS + 1];

int mixcol_lib_init(void);
void mixcol_run(const struct mixcol_impl *impl, enum mixcol_dir dir,
		u8 *dst, const u8 *src, size_t ncols);

/* mixcol_tables.times_K[x] is K * x in the field. */
struct mixcol_tables {
	u8 times_2[256], times_3[256], times_9[256];
	u8 times_11[256], times_13[256], times_14[256];
};

extern const struct mixcol_tables mixcol_tables;
extern const struct mixcol_impl mixcol_table_impl;

#if IS_ENABLED(CONFIG_KUNIT)
#define EXPORT_SYMBOL_FOR_TESTS(sym) EXPORT_SYMBOL_GPL(sym)
#else
#define EXPORT_SYMBOL_FOR_TESTS(...)
#endif

#endif /* _MIXCOL_IMPL_H */
