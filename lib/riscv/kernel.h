/* SPDX-License-Identifier: GPL-2.0 */
/* Kernel glue for RISC-V, included by mixcol_lib.c */

#include <asm/simd.h>
#include <asm/vector.h>

static __always_inline bool mixcol_simd_call(mixcol_fn *fn, u8 *dst, const u8 *src, size_t ncols)
{
	/*
	 * may_use_simd() stays true in a preemptible vector section, since a softirq
	 * may interrupt one.  The task itself cannot nest another.
	 */
	if (!may_use_simd() || riscv_preempt_v_started(current))
		return false;
	kernel_vector_begin();
	fn(dst, src, ncols);
	kernel_vector_end();
	return true;
}

static void __init mixcol_arch_probe(const struct mixcol_impl **offered)
{
	if (!has_vector())
		return;
	/* The Zvkned code keeps 16 bytes, a key or a state, in one register. */
	if (riscv_isa_extension_available(NULL, ZVKNED) && riscv_vector_vlen() >= 128)
		*offered++ = &mixcol_zvkned_impl;
	*offered = &mixcol_rvv_impl;
}
