/* SPDX-License-Identifier: GPL-2.0 */
/*
 * MixColumns with plain RISC-V vectors of any length
 *
 * A segment load gives one vector for each row; lib/arm/mixcol-neon.S has the formula.
 */

#include <linux/cfi_types.h>
#include <linux/linkage.h>

	.option	arch, +v

#define DST	a0
#define SRC	a1
#define LEFT	a2	/* columns */
#define STEP	t0	/* in this iteration: columns, then bytes */
#define POLY	t1

#define ROW0	v8
#define ROW1	v9
#define ROW2	v10
#define ROW3	v11
#define P0	v12
#define P2	v13
#define Q	v14

.macro	xtime	d, a, carry
	vsra.vi		\carry, \a, 7
	vadd.vv		\d, \a, \a
	vand.vx		\carry, \carry, POLY
	vxor.vv		\d, \d, \carry
.endm

/* The body of void f(u8 *dst, const u8 *src, size_t ncols), for ncols > 0 */
.macro	mix_columns	inverse
	li		POLY, 0x1b
.Lturn\@:
	vsetvli		STEP, LEFT, e8, m1, ta, ma
	vlseg4e8.v	ROW0, (SRC)
	sub		LEFT, LEFT, STEP
	slli		STEP, STEP, 2
	add		SRC, SRC, STEP

	vxor.vv		Q, ROW0, ROW2
	xtime		Q, Q, v15
.if \inverse
	vxor.vv		P0, ROW1, ROW3
	xtime		P0, P0, v16
	xtime		P2, Q, v17
	xtime		P0, P0, v16
	vxor.vv		ROW0, ROW0, P2
	vxor.vv		ROW2, ROW2, P2
	vxor.vv		ROW1, ROW1, P0
	vxor.vv		ROW3, ROW3, P0
.endif
	vxor.vv		P0, ROW0, ROW1
	vxor.vv		P2, ROW2, ROW3
	xtime		ROW0, P0, v16
	xtime		ROW2, P2, v17
	vxor.vv		ROW1, ROW1, P2
	vxor.vv		ROW3, ROW3, P0
	vxor.vv		P0, P0, Q
	vxor.vv		P2, P2, Q
	vxor.vv		ROW0, ROW0, ROW1
	vxor.vv		ROW2, ROW2, ROW3
	vxor.vv		ROW1, ROW0, P0
	vxor.vv		ROW3, ROW2, P2

	vsseg4e8.v	ROW0, (DST)
	add		DST, DST, STEP
	bnez		LEFT, .Lturn\@
	ret
.endm

	.text

SYM_TYPED_FUNC_START(mixcol_forward_rvv)
	mix_columns	0
SYM_FUNC_END(mixcol_forward_rvv)

SYM_TYPED_FUNC_START(mixcol_inverse_rvv)
	mix_columns	1
SYM_FUNC_END(mixcol_inverse_rvv)
