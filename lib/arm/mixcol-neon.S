/* SPDX-License-Identifier: GPL-2.0 */
/*
 * MixColumns with NEON, for 32-bit ARM and for arm64 without the AES instructions
 *
 * A structure load splits 16 columns into one vector for each row, so nothing
 * has to rotate.  With p0 = a0 + a1, p2 = a2 + a3 and q = a0 + a2:
 *
 *	b0 = 2 p0 + a1 + p2	b1 = b0 + p0 + 2 q
 *	b2 = 2 p2 + a3 + p0	b3 = b2 + p2 + 2 q
 *
 * The inverse first adds 4 (a0 + a2) to rows 0 and 2, and 4 (a1 + a3) to rows 1
 * and 3, which leaves q as it was.
 */

#include <linux/cfi_types.h>
#include <linux/linkage.h>

#ifdef __aarch64__
#define EITHER(arm, arm64)	arm64
#else
#define EITHER(arm, arm64)	arm
	.syntax	unified
	.arch	armv7-a
	.fpu	neon
	/* NEON is chosen at run time, so a program must not be marked as needing it. */
	.object_arch	armv4t
	.eabi_attribute	10, 0	/* Tag_FP_arch */
	.eabi_attribute	12, 0	/* Tag_Advanced_SIMD_arch */
#endif

#define DST	EITHER(r0, x0)
#define SRC	EITHER(r1, x1)
#define LAST	EITHER(r2, x2)	/* on entry ncols; then the offset of the last block */
#define TAIL	EITHER(r3, x3)	/* the last block: in the source, then in the destination */

/* Register numbers.  0 to 3 hold the rows of a block, and 4 to 7 those of the last block. */
#define P0	EITHER(8, 16)
#define P2	EITHER(9, 17)
#define Q	EITHER(10, 18)
#define CARRY0	EITHER(11, 19)	/* what doubling adds to P0, P2 and Q */
#define CARRY2	EITHER(12, 20)
#define CARRYQ	EITHER(13, 21)
#define POLY	EITHER(14, 22)

/*
 * vv operates on two vectors, and vi on a vector and a constant.  Each takes the
 * mnemonic for 32-bit ARM and the one for arm64, and emits the one that applies.
 */
.macro	vv	arm, arm64, d, a, b
#ifdef __aarch64__
	\arm64	v\d\().16b, v\a\().16b, v\b\().16b
#else
	\arm	q\d, q\a, q\b
#endif
.endm

.macro	vi	arm, arm64, d, a, constant
#ifdef __aarch64__
	\arm64	v\d\().16b, v\a\().16b, \constant
#else
	\arm	q\d, q\a, \constant
#endif
.endm

.macro	xor	d, a, b
	vv	veor, eor, \d, \a, \b
.endm

/* Load (ld4) or store (st4) the rows from vector 0 or 4, and move on by 64 bytes. */
.macro	block	insn, first, base
#ifdef __aarch64__
  .if \first
	\insn	{v4.16b-v7.16b}, [\base], #64
  .else
	\insn	{v0.16b-v3.16b}, [\base], #64
  .endif
#else
  .if \first
	v\insn\().8	{d8, d10, d12, d14}, [\base]!
	v\insn\().8	{d9, d11, d13, d15}, [\base]!
  .else
	v\insn\().8	{d0, d2, d4, d6}, [\base]!
	v\insn\().8	{d1, d3, d5, d7}, [\base]!
  .endif
#endif
.endm

/* Independent dependency chains are interleaved, since small cores execute in order. */
.macro	mix	inverse, a0, a1, a2, a3
	xor	Q, \a0, \a2
.if \inverse
	/* Multiply by 4: the two bits shifted out are multiplied by 0x1b and added back. */
	xor	P0, \a1, \a3
	vi	vshr.u8, ushr, CARRYQ, Q, #6
	vi	vshl.i8, shl, P2, Q, #2
	vi	vshr.u8, ushr, CARRY0, P0, #6
	vi	vshl.i8, shl, P0, P0, #2
	vv	vmul.p8, pmul, CARRYQ, CARRYQ, POLY
	vv	vmul.p8, pmul, CARRY0, CARRY0, POLY
	xor	P2, P2, CARRYQ
	xor	P0, P0, CARRY0
	xor	\a0, \a0, P2
	xor	\a2, \a2, P2
	xor	\a1, \a1, P0
	xor	\a3, \a3, P0
.endif
	vi	vclt.s8, cmlt, CARRYQ, Q, #0
	xor	P0, \a0, \a1
	xor	P2, \a2, \a3
	vv	vadd.i8, add, Q, Q, Q
	vi	vclt.s8, cmlt, CARRY0, P0, #0
	vi	vclt.s8, cmlt, CARRY2, P2, #0
	vv	vadd.i8, add, \a0, P0, P0
	vv	vadd.i8, add, \a2, P2, P2
	vv	vand, and, CARRYQ, CARRYQ, POLY
	xor	\a1, \a1, P2
	xor	\a3, \a3, P0
	vv	vand, and, CARRY0, CARRY0, POLY
	vv	vand, and, CARRY2, CARRY2, POLY
	xor	Q, Q, CARRYQ
	xor	\a0, \a0, \a1
	xor	\a2, \a2, \a3
	xor	P0, P0, Q
	xor	P2, P2, Q
	xor	\a0, \a0, CARRY0
	xor	\a2, \a2, CARRY2
	xor	\a1, \a0, P0
	xor	\a3, \a2, P2
.endm

/*
 * The body of void f(u8 *dst, const u8 *src, size_t ncols), for ncols >= 16.
 *
 * It works in blocks of 64 bytes.  The last may overlap the one before it, so
 * it is read before anything is written.
 */
.macro	mix_columns	inverse
#ifdef __aarch64__
	movi	v22.16b, #0x1b		/* POLY */
#else
	vpush	{d8-d15}		/* callee-saved in userspace */
	vmov.i8	q14, #0x1b
#endif
	lsl	LAST, LAST, #2
	subs	LAST, LAST, #64
	add	TAIL, SRC, LAST
	block	ld4, 4, TAIL
	add	TAIL, DST, LAST
	beq	.Ltail\@
.Lblock\@:
	block	ld4, 0, SRC
	subs	LAST, LAST, #64
	mix	\inverse, 0, 1, 2, 3
	block	st4, 0, DST
	bgt	.Lblock\@
.Ltail\@:
	mix	\inverse, 4, 5, 6, 7
	block	st4, 4, TAIL
#ifdef __aarch64__
	ret
#else
	vpop	{d8-d15}
	bx	lr
#endif
.endm

	.text

SYM_TYPED_FUNC_START(mixcol_forward_neon)
	mix_columns	0
SYM_FUNC_END(mixcol_forward_neon)

SYM_TYPED_FUNC_START(mixcol_inverse_neon)
	mix_columns	1
SYM_FUNC_END(mixcol_inverse_neon)
