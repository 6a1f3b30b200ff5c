/* SPDX-License-Identifier: GPL-2.0 */
/*
 * MixColumns with the AES instructions of little-endian POWER8
 *
 * With a zero round key, a last round in one direction undoes the ShiftRows and
 * SubBytes of a full round in the other, which leaves MixColumns or InvMixColumns.
 *
 * The code may use only the vector registers v0 to v9, which kernel.h saves.
 */

#include <linux/cfi_types.h>
#include <linux/linkage.h>

	.machine	power8

#define DST	%r3
#define SRC	%r4
#define LAST	%r5	/* on entry ncols; then the offset of the last block */
#define TAIL	%r6	/* the last block: in the source, then in the destination */
#define AT16	%r7
#define AT32	%r8
#define AT48	%r9
#define ZERO	8	/* ZERO and SWAP are vector register numbers */
#define SWAP	9

/* Load or store 64 bytes at base, in the four vector registers from n. */
.macro	block	insn, n, base
	\insn	32 + \n, 0, \base
	\insn	33 + \n, AT16, \base
	\insn	34 + \n, AT32, \base
	\insn	35 + \n, AT48, \base
.endm

.macro	each	insn, n, operand
.irp i, 0, 1, 2, 3
  .ifc \insn, vperm
	vperm	\n + \i, \n + \i, \n + \i, \operand
  .else
	\insn	\n + \i, \n + \i, \operand
  .endif
.endr
.endm

/* lxvd2x reverses the bytes of each doubleword, so vperm restores memory order for the rounds. */
.macro	mix	n, last, round
	each	vperm, \n, SWAP
	each	\last, \n, ZERO
	each	\round, \n, ZERO
	each	vperm, \n, SWAP
.endm

/*
 * The body of void f(u8 *dst, const u8 *src, size_t ncols), for ncols >= 16.
 *
 * It works in blocks of 64 bytes.  The last may overlap the one before it, so
 * it is read before anything is written.
 */
.macro	mix_columns	last, round
	li		AT16, 16
	li		AT32, 32
	li		AT48, 48
	lvsl		SWAP, 0, AT16		/* 0, 1, ..., 15 */
	vspltisb	ZERO, 7
	vxor		SWAP, SWAP, ZERO
	vspltisb	ZERO, 0

	sldi		LAST, LAST, 2
	addic.		LAST, LAST, -64
	add		TAIL, SRC, LAST
	block		lxvd2x, 4, TAIL
	add		TAIL, DST, LAST
	beq		.Ltail\@
.Lblock\@:
	block		lxvd2x, 0, SRC
	mix		0, \last, \round
	block		stxvd2x, 0, DST
	addi		SRC, SRC, 64
	addi		DST, DST, 64
	addic.		LAST, LAST, -64
	bgt		.Lblock\@
.Ltail\@:
	mix		4, \last, \round
	block		stxvd2x, 4, TAIL
	blr
.endm

	.text

SYM_TYPED_FUNC_START(mixcol_forward_p8)
	mix_columns	vncipherlast, vcipher
SYM_FUNC_END(mixcol_forward_p8)

SYM_TYPED_FUNC_START(mixcol_inverse_p8)
	mix_columns	vcipherlast, vncipher
SYM_FUNC_END(mixcol_inverse_p8)
