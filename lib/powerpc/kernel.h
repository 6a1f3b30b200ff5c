/* SPDX-License-Identifier: GPL-2.0 */
/* Kernel glue for POWER, included by mixcol_lib.c */

#include <asm/simd.h>
#include <asm/switch_to.h>
#include <linux/cpufeature.h>
#include <linux/string.h>
#include <linux/uaccess.h>

/* mixcol-p8.S uses these vector registers, which the VSX instructions number from 32. */
#define MIXCOL_SAVED_REGS	10
#define MIXCOL_EACH_REG(insn)						\
	".machine push; .machine power8; .irp n,0,1,2,3,4,5,6,7,8,9\n"	\
	insn " 32+\\n, 0, %0; addi %0, %0, 16\n"				\
	".endr; .machine pop"

/*
 * The kernel keeps no record of who is using the vector registers.  The MSR does not
 * tell either, since the units stay on after use.  So always assume that the caller
 * is using them: save the registers, and leave on whichever units were on.
 */
static __always_inline bool mixcol_simd_call(mixcol_fn *fn, u8 *dst, const u8 *src, size_t ncols)
{
	u8 saved[MIXCOL_SAVED_REGS * 16] __aligned(16), *p;
	unsigned long were_off;

	if (!may_use_simd())
		return false;
	/* Nothing saves kernel vector registers on a context switch, so nothing may sleep. */
	preempt_disable();
	pagefault_disable();
	were_off = ~mfmsr() & (MSR_FP | MSR_VEC | MSR_VSX);
	enable_kernel_vsx();

	p = saved;
	asm volatile(MIXCOL_EACH_REG("stxvd2x") : "+b"(p) : : "memory");
	fn(dst, src, ncols);
	p = saved;
	asm volatile(MIXCOL_EACH_REG("lxvd2x") : "+b"(p) : : "memory");

	msr_check_and_clear(were_off);	/* disable_kernel_vsx(), for those units alone */
	pagefault_enable();
	preempt_enable();
	memzero_explicit(saved, sizeof(saved));	/* the caller's registers may hold a key */
	return true;
}

static void __init mixcol_arch_probe(const struct mixcol_impl **offered)
{
	if (cpu_have_feature(PPC_MODULE_FEATURE_VEC_CRYPTO))
		*offered = &mixcol_p8_impl;
}
