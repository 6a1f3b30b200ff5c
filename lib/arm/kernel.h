/* SPDX-License-Identifier: GPL-2.0 */
/* Kernel glue for 32-bit ARM, included by mixcol_lib.c */

#include <asm/neon.h>
#include <asm/simd.h>
#include <asm/vfp.h>
#include <linux/irqflags.h>
#include <linux/preempt.h>

/*
 * The kernel keeps no flag for a kernel-mode NEON section, but code in one has the
 * unit switched on, and softirqs or preemption off.  A process that has used VFP
 * leaves the unit on too, so its calls with softirqs or preemption off get the
 * portable code although they need not.
 */
static __always_inline bool mixcol_may_be_in_neon_section(void)
{
	u32 fpexc;

	if (!(preempt_count() & ~SOFTIRQ_OFFSET))
		return false;
	asm volatile(".fpu vfpv2; vmrs %0, fpexc" : "=r"(fpexc));
	return fpexc & FPEXC_EN;
}

static __always_inline bool mixcol_simd_call(mixcol_fn *fn, u8 *dst, const u8 *src, size_t ncols)
{
	/*
	 * kernel_neon_end() may run softirqs, so it needs interrupts on.  Not every
	 * kernel's may_use_simd() checks that.
	 */
	if (!may_use_simd() || irqs_disabled() || mixcol_may_be_in_neon_section())
		return false;
	kernel_neon_begin();
	fn(dst, src, ncols);
	kernel_neon_end();
	return true;
}

static void __init mixcol_arch_probe(const struct mixcol_impl **offered)
{
	if (cpu_has_neon())
		*offered = &mixcol_neon_impl;
}
