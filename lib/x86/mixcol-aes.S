/* SPDX-License-Identifier: GPL-2.0 */
/*
 * MixColumns with AES-NI and VAES, on vectors of 16, 32 and 64 bytes
 *
 * x86 has no instruction for MixColumns alone, but with a zero round key
 *
 *	aesdeclast = InvShiftRows, InvSubBytes
 *	aesenc     = ShiftRows, SubBytes, MixColumns
 *
 * so running both leaves only MixColumns.  Likewise aesenclast and aesdec leave
 * InvMixColumns; aesimc does that in one instruction, but for 16 bytes only.
 */

#include <linux/cfi_types.h>
#include <linux/linkage.h>

#define DST	%rdi
#define SRC	%rsi
#define LAST	%rdx	/* on entry ncols; then the offset of the last vector */
#define POS	%rax	/* the offset of the next vector */
#define LAST4	%rcx	/* four vectors fit while POS is below this */

/*
 * Name the registers for vectors of VL bytes: four to work in, the first and the
 * last vector of the input, and a zero round key.
 */
.macro	name_registers	r
	.set	V0, %\r\()mm0
	.set	V1, %\r\()mm1
	.set	V2, %\r\()mm2
	.set	V3, %\r\()mm3
	.set	HEAD, %\r\()mm4
	.set	TAIL, %\r\()mm5
	.set	ZERO, %\r\()mm6
.endm

.macro	move	operands:vararg
.if VL == 16
	movdqu		\operands
.elseif VL == 32
	vmovdqu		\operands
.else
	vmovdqu64	\operands
.endif
.endm

.macro	mix	registers:vararg
.irp v, \registers
  .if VL == 16 && INVERSE
	aesimc		\v, \v
  .elseif VL == 16
	aesdeclast	ZERO, \v
	aesenc		ZERO, \v
  .elseif INVERSE
	vaesenclast	ZERO, \v, \v
	vaesdec		ZERO, \v, \v
  .else
	vaesdeclast	ZERO, \v, \v
	vaesenc		ZERO, \v, \v
  .endif
.endr
.endm

.macro	store_ends
	move		HEAD, (DST)
	move		TAIL, (DST, LAST)
.endm

.macro	finish
.if VL > 16
	vzeroupper
.endif
	RET
.endm

/*
 * The body of void f(u8 *dst, const u8 *src, size_t ncols), for ncols >= 16.
 *
 * The first and the last vector may overlap those between them, so no length
 * needs a narrower loop, and the loops can store to aligned addresses.  Both
 * are read before anything is written, so that a call in place works.
 */
.macro	mix_columns	r, vl, inverse
	.set	VL, \vl
	.set	INVERSE, \inverse
	name_registers	\r

.if VL == 16
	pxor		ZERO, ZERO
.else
	vpxor		%xmm6, %xmm6, %xmm6	/* clears all of ZERO */
.endif
	lea		-VL(, LAST, 4), LAST
	move		(SRC), HEAD
	mix		HEAD
.if VL == 64
	test		LAST, LAST
	jnz		.Ltwo\@
	move		HEAD, (DST)
	finish
.Ltwo\@:
.endif
	move		(SRC, LAST), TAIL
	mix		TAIL

	/* Up to four vectors need no loop: two from each end. */
	cmp		$3*VL, LAST
	ja		.Lloops\@
	cmp		$VL, LAST
	jbe		.Lends\@
	move		VL(SRC), V0
	move		-VL(SRC, LAST), V1
	mix		V0, V1
	move		V0, VL(DST)
	move		V1, -VL(DST, LAST)
	store_ends
	finish

.Lloops\@:
	/* Go on from the column at which DST next reaches a multiple of VL. */
	mov		DST, POS
	or		$-VL, POS
	and		$-4, POS
	neg		POS

	lea		-3*VL(LAST), LAST4
	cmp		LAST4, POS
	jge		.Lrest\@
	.p2align	5
.Lfour\@:
	move		0*VL(SRC, POS), V0
	move		1*VL(SRC, POS), V1
	move		2*VL(SRC, POS), V2
	move		3*VL(SRC, POS), V3
	mix		V0, V1, V2, V3
	move		V0, 0*VL(DST, POS)
	move		V1, 1*VL(DST, POS)
	move		V2, 2*VL(DST, POS)
	move		V3, 3*VL(DST, POS)
	add		$4*VL, POS
	cmp		LAST4, POS
	jl		.Lfour\@
.Lrest\@:
	cmp		LAST, POS
	jge		.Lends\@
.Lone\@:
	move		(SRC, POS), V0
	mix		V0
	move		V0, (DST, POS)
	add		$VL, POS
	cmp		LAST, POS
	jl		.Lone\@
.Lends\@:
	store_ends
	finish
.endm

	.text

SYM_TYPED_FUNC_START(mixcol_forward_aesni)
	mix_columns	x, vl=16, inverse=0
SYM_FUNC_END(mixcol_forward_aesni)

SYM_TYPED_FUNC_START(mixcol_inverse_aesni)
	mix_columns	x, vl=16, inverse=1
SYM_FUNC_END(mixcol_inverse_aesni)

SYM_TYPED_FUNC_START(mixcol_forward_vaes_avx2)
	mix_columns	y, vl=32, inverse=0
SYM_FUNC_END(mixcol_forward_vaes_avx2)

SYM_TYPED_FUNC_START(mixcol_inverse_vaes_avx2)
	mix_columns	y, vl=32, inverse=1
SYM_FUNC_END(mixcol_inverse_vaes_avx2)

SYM_TYPED_FUNC_START(mixcol_forward_vaes_avx512)
	mix_columns	z, vl=64, inverse=0
SYM_FUNC_END(mixcol_forward_vaes_avx512)

SYM_TYPED_FUNC_START(mixcol_inverse_vaes_avx512)
	mix_columns	z, vl=64, inverse=1
SYM_FUNC_END(mixcol_inverse_vaes_avx512)
