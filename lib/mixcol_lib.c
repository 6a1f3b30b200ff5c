// SPDX-License-Identifier: GPL-2.0
/*
 * mixcol_forward() and mixcol_inverse(), and the choice of code for each call
 *
 * MixColumns is one keyless, linear step of AES.  It is not a cipher.
 */

#define pr_fmt(fmt) "mixcol: " fmt

#include <linux/cache.h>
#include <linux/errno.h>
#include <linux/init.h>
#include <linux/jump_label.h>
#include <linux/minmax.h>
#include <linux/panic.h>
#include <linux/printk.h>
#include <linux/static_call.h>

#include "mixcol_generic.h"
#include "mixcol_selftest.h"

/*
 * An architecture's kernel.h defines two functions.  mixcol_arch_probe() lists the
 * vector code that this CPU can run, best first.  mixcol_simd_call() calls a function
 * in a kernel-mode FPU section, or returns false if this context cannot begin one.
 *
 * Callers must not nest sections.  The glue still guards against that where it can,
 * since the mistake would silently corrupt their registers.
 */
#ifdef MIXCOL_ARCH
#include "kernel.h"
#else
static inline void mixcol_arch_probe(const struct mixcol_impl **offered)
{
}

static inline bool mixcol_simd_call(mixcol_fn *fn, u8 *dst, const u8 *src, size_t ncols)
{
	return false;
}
#endif

/*
 * By default, keep the kernel-mode FPU section out of line.  On arm64 with Linux 7.3
 * it needs a 592-byte stack frame, which short calls would otherwise set up too.
 */
#ifndef MIXCOL_SIMD_INLINE
#define MIXCOL_SIMD_INLINE	false
#endif

/* Preemption may be off in a kernel-mode FPU section, so each covers at most 4 KiB. */
#define MIXCOL_SIMD_MAX_COLS	1024

/*
 * Run the vector code on chunks of at most 4 KiB, each in its own kernel-mode FPU
 * section, and the portable code on whatever is left.  Return the number of columns
 * that the vector code did.
 */
static __always_inline size_t mix_in_sections(mixcol_fn *vector, mixcol_fn *portable,
					      u8 *dst, const u8 *src, size_t ncols)
{
	size_t left = ncols;

	while (left >= MIXCOL_SIMD_MIN_COLS) {
		size_t n = min_t(size_t, left, MIXCOL_SIMD_MAX_COLS);

		if (!mixcol_simd_call(vector, dst, src, n))
			break;
		left -= n;
		if (!left)
			return ncols;
		src += n * MIXCOL_COLUMN_SIZE;
		dst += n * MIXCOL_COLUMN_SIZE;
	}
	portable(dst, src, left);
	return ncols - left;
}

size_t mixcol_run(const struct mixcol_impl *impl, enum mixcol_dir dir,
		  u8 *dst, const u8 *src, size_t ncols)
{
	if (impl->simd)
		return mix_in_sections(impl->fn[dir], mixcol_generic_impl.fn[dir], dst, src, ncols);
	impl->fn[dir](dst, src, ncols);
	return ncols;
}
EXPORT_SYMBOL_FOR_SKCIPHER(mixcol_run);

/* Set by mixcol_lib_init().  A built-in caller that comes earlier gets the portable code. */
static __ro_after_init DEFINE_STATIC_KEY_FALSE(mixcol_have_simd);
DEFINE_STATIC_CALL(mixcol_forward_best, mixcol_forward_generic);
DEFINE_STATIC_CALL(mixcol_inverse_best, mixcol_inverse_generic);

/*
 * The static calls below are passed only to __always_inline functions, so each still
 * compiles to a direct call.  tests/proofs/direct.awk checks that.
 */
static noinline void mixcol_forward_long(u8 *dst, const u8 *src, size_t ncols)
{
	mix_in_sections(static_call(mixcol_forward_best), mixcol_forward_generic, dst, src, ncols);
}

static noinline void mixcol_inverse_long(u8 *dst, const u8 *src, size_t ncols)
{
	mix_in_sections(static_call(mixcol_inverse_best), mixcol_inverse_generic, dst, src, ncols);
}

/*
 * Choose the code for one call, by the first row below that matches.  One column or
 * one state takes so few cycles that a loop or a second call would add noticeably to
 * it, so those two cases are inline.
 *
 *	Columns		Condition			Code
 *	1						portable, inline
 *	4		see is_one_state()		portable, inline
 *	under 16, or any if the CPU has no vector code	portable
 *	up to 1024	x86, and the FPU is usable	vector, in one section
 *	any						vector, a section for each 1024;
 *							portable where none can begin
 */
static __always_inline void mixcol_dispatch(enum mixcol_dir dir, u8 *dst, const u8 *src,
					    size_t ncols)
{
	mixcol_fn *best = dir ? static_call(mixcol_inverse_best) : static_call(mixcol_forward_best);

	if (likely(ncols == 1))
		mix_words(dir, dst, src, 1);
	else if (is_one_state(dst, src, ncols))
		mix_state(dir, dst, src);
	else if (ncols < MIXCOL_SIMD_MIN_COLS || !static_branch_likely(&mixcol_have_simd))
		(dir ? mixcol_inverse_generic : mixcol_forward_generic)(dst, src, ncols);
	else if (!MIXCOL_SIMD_INLINE || ncols > MIXCOL_SIMD_MAX_COLS ||
		 !mixcol_simd_call(best, dst, src, ncols))
		(dir ? mixcol_inverse_long : mixcol_forward_long)(dst, src, ncols);
}

void mixcol_forward(u8 *dst, const u8 *src, size_t ncols)
{
	mixcol_dispatch(MIXCOL_FORWARD, dst, src, ncols);
}
EXPORT_SYMBOL_GPL(mixcol_forward);

void mixcol_inverse(u8 *dst, const u8 *src, size_t ncols)
{
	mixcol_dispatch(MIXCOL_INVERSE, dst, src, ncols);
}
EXPORT_SYMBOL_GPL(mixcol_inverse);

/* The public functions, for the self-test: they have inline copies of the code for short calls. */
static const struct mixcol_impl mixcol_public_impl = {
	.name = "the library",
	.fn = { mixcol_forward, mixcol_inverse },
};

const struct mixcol_impl *mixcol_offered[MIXCOL_MAX_IMPLS + 1] __ro_after_init;
EXPORT_SYMBOL_IF_KUNIT(mixcol_offered);

const struct mixcol_impl *mixcol_impls[MIXCOL_MAX_IMPLS + 1] __ro_after_init;
EXPORT_SYMBOL_FOR_SKCIPHER(mixcol_impls);

/* Self-test code that has no fallback.  Built in, the library cannot refuse its callers. */
static int __init mixcol_require(const struct mixcol_impl *impl)
{
	char fault[MIXCOL_FAULT_TEXT_SIZE];

	if (mixcol_selftest(impl, mixcol_run, fault))
		return 0;
	if (!__is_defined(MODULE))
		panic("mixcol: %s failed its self-test: %s\n", impl->name, fault);
	pr_err("%s failed its self-test: %s\n", impl->name, fault);
	return -ELIBBAD;
}

int __init mixcol_lib_init(void)
{
	const struct mixcol_impl **offered = mixcol_offered, **passed = mixcol_impls;
	char fault[MIXCOL_FAULT_TEXT_SIZE];
	int err;

	err = mixcol_require(&mixcol_generic_impl);
	if (err)
		return err;

	mixcol_arch_probe(offered);
	for (; *offered; offered++) {
		if (mixcol_selftest(*offered, mixcol_run, fault))
			*passed++ = *offered;
		else
			pr_warn("%s failed its self-test and is left out: %s\n",
				(*offered)->name, fault);
	}
	*offered = &mixcol_generic_impl;
	*passed = &mixcol_generic_impl;

	if (mixcol_impls[0]->simd) {
		static_call_update(mixcol_forward_best, mixcol_impls[0]->fn[MIXCOL_FORWARD]);
		static_call_update(mixcol_inverse_best, mixcol_impls[0]->fn[MIXCOL_INVERSE]);
		static_branch_enable(&mixcol_have_simd);
	}
	return mixcol_require(&mixcol_public_impl);
}

/* Out of tree, the library is a part of mixcol.ko, and mixcol_main.c starts it. */
#ifndef MIXCOL_ONE_MODULE
subsys_initcall(mixcol_lib_init);

static void __exit mixcol_lib_exit(void)
{
}
module_exit(mixcol_lib_exit);

MODULE_DESCRIPTION("Rijndael MixColumns library");
MODULE_LICENSE("GPL");
#endif
