/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The x86-64 vector code that the benchmark compares mixcol with
 *
 * Each function is void f(u8 *dst, const u8 *src, size_t ncols).
 */

#include <linux/linkage.h>

/* Copy the numbered vectors, from the offset %rax on. */
.macro	vectors	move, r, vl, numbers:vararg
.irp n, \numbers
	\move	\n*\vl(%rsi, %rax), %\r\()mm\n
.endr
.irp n, \numbers
	\move	%\r\()mm\n, \n*\vl(%rdi, %rax)
.endr
.endm

/* Copy four vectors an iteration, and then single ones.  The length must be whole vectors. */
.macro	copy	name, move, r, vl
	.p2align 6
SYM_FUNC_START(\name)
	shl	$2, %rdx
	xor	%eax, %eax
	lea	-3*\vl(%rdx), %rcx
	jmp	2f
	.p2align 5
1:	vectors	\move, \r, \vl, 0, 1, 2, 3
	add	$4*\vl, %rax
2:	cmp	%rcx, %rax
	jl	1b
	jmp	4f
3:	vectors	\move, \r, \vl, 0
	add	$\vl, %rax
4:	cmp	%rdx, %rax
	jl	3b
.if \vl > 16
	vzeroupper
.endif
	RET
SYM_FUNC_END(\name)
.endm

/* The plain loop over states that anyone would write with intrinsics */
.macro	states	name, rounds
	.p2align 6
SYM_FUNC_START(\name)
	xor	%eax, %eax
1:	movdqu	(%rsi, %rax, 4), %xmm0
.rept \rounds
	aesimc	%xmm0, %xmm0
.endr
	movdqu	%xmm0, (%rdi, %rax, 4)
	add	$4, %rax
	cmp	%rdx, %rax
	jb	1b
	RET
SYM_FUNC_END(\name)
.endm

	.text
	copy	copy_xmm, movdqu, x, 16
	copy	copy_ymm, vmovdqu, y, 32
	copy	copy_zmm, vmovdqu64, z, 64
	states	aesimc_once, 1
	/* MixColumns has order 4, so three inverses are one step forward. */
	states	aesimc_thrice, 3
