/* SPDX-License-Identifier: GPL-2.0 */
/*
 * MixColumns with RISC-V's vector AES instructions
 *
 * With a zero round key, a final round in one direction undoes the ShiftRows and
 * SubBytes of a middle round in the other, which leaves MixColumns or InvMixColumns.
 */

#include <linux/cfi_types.h>
#include <linux/linkage.h>

	.option	arch, +v

#define DST	a0
#define SRC	a1
#define LEFT	a2	/* on entry ncols; then the bytes still to do */
#define TAIL	a3	/* where the last state goes */
#define BYTES	t0	/* in this iteration */
#define COLS	t1

/* Values of the vs1 field for vaesdm.vs, vaesdf.vs, vaesem.vs and vaesef.vs */
#define VAESDM	x0
#define VAESDF	x1
#define VAESEM	x2
#define VAESEF	x3

/*
 * Run two rounds on the register group at v\n, with the key in v24.  The instructions
 * are written as numbers, since binutils 2.40 does not know their names.
 */
.macro	mix	n, final, middle
	.insn	r 0x77, 2, 0x53, x\n, \final, x24
	.insn	r 0x77, 2, 0x53, x\n, \middle, x24
.endm

/*
 * The body of void f(u8 *dst, const u8 *src, size_t ncols), for ncols >= 16.
 *
 * The instructions take whole states, so the last state may overlap the one
 * before it; it is read before anything is written.  Memory is accessed as
 * bytes, since wider elements may trap when they are not aligned.
 */
.macro	mix_columns	final, middle
	slli		LEFT, LEFT, 2
	addi		t2, LEFT, -16
	add		TAIL, SRC, t2
	vsetivli	zero, 16, e8, m1, ta, ma
	vmv.v.i		v24, 0
	vle8.v		v16, (TAIL)
	add		TAIL, DST, t2
	andi		LEFT, LEFT, -16
	vsetvli		BYTES, zero, e8, m8, ta, ma
.Lturn\@:
	/* Cap the length here: vsetvli could otherwise choose one that splits a state. */
	bgeu		LEFT, BYTES, .Lfits\@
	mv		BYTES, LEFT
.Lfits\@:
	srli		COLS, BYTES, 2
	vsetvli		zero, BYTES, e8, m8, ta, ma
	vle8.v		v8, (SRC)
	vsetvli		zero, COLS, e32, m8, ta, ma
	mix		8, \final, \middle
	vsetvli		zero, BYTES, e8, m8, ta, ma
	vse8.v		v8, (DST)
	add		SRC, SRC, BYTES
	add		DST, DST, BYTES
	sub		LEFT, LEFT, BYTES
	bnez		LEFT, .Lturn\@

	vsetivli	zero, 4, e32, m1, ta, ma
	mix		16, \final, \middle
	vsetivli	zero, 16, e8, m1, ta, ma
	vse8.v		v16, (TAIL)
	ret
.endm

	.text

SYM_TYPED_FUNC_START(mixcol_forward_zvkned)
	mix_columns	VAESDF, VAESEM
SYM_FUNC_END(mixcol_forward_zvkned)

SYM_TYPED_FUNC_START(mixcol_inverse_zvkned)
	mix_columns	VAESEF, VAESDM
SYM_FUNC_END(mixcol_inverse_zvkned)
