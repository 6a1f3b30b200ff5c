/* SPDX-License-Identifier: GPL-2.0 */
/* The benchmark's vector peers: void f(u8 *dst, const u8 *src, size_t ncols) */

#include <linux/linkage.h>

/* Load, apply aesimc some times, and store: the vectors numbered, at %rax on. */
.macro	vectors	move, r, vl, rounds, numbers:vararg
.irp n, \numbers
	\move	\n*\vl(%rsi, %rax), %\r\()mm\n
.endr
.rept \rounds
  .irp n, \numbers
	aesimc	%xmm\n, %xmm\n
  .endr
.endr
.irp n, \numbers
	\move	%\r\()mm\n, \n*\vl(%rdi, %rax)
.endr
.endm

/* Four vectors a turn, then single ones.  The length is whole vectors. */
.macro	peer	name, move, r, vl, rounds
	.p2align 6
SYM_FUNC_START(\name)
.if \rounds
	/* One state goes straight through, as it would in a function for that alone. */
	cmp	$4, %rdx
	jne	5f
	movdqu	(%rsi), %xmm0
  .rept \rounds
	aesimc	%xmm0, %xmm0
  .endr
	movdqu	%xmm0, (%rdi)
	RET
5:
.endif
	shl	$2, %rdx
	xor	%eax, %eax
	lea	-3*\vl(%rdx), %rcx
	jmp	2f
	.p2align 5
1:	vectors	\move, \r, \vl, \rounds, 0, 1, 2, 3
	add	$4*\vl, %rax
2:	cmp	%rcx, %rax
	jl	1b
	jmp	4f
3:	vectors	\move, \r, \vl, \rounds, 0
	add	$\vl, %rax
4:	cmp	%rdx, %rax
	jl	3b
.if \vl > 16
	vzeroupper
.endif
	RET
SYM_FUNC_END(\name)
.endm

	.text
	peer	copy_xmm, movdqu, x, 16, 0
	peer	copy_ymm, vmovdqu, y, 32, 0
	peer	copy_zmm, vmovdqu64, z, 64, 0
	/* MixColumns has order 4, so three inverses are one step forward. */
	peer	aesimc_thrice, movdqu, x, 16, 3
