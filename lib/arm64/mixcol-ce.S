/* SPDX-License-Identifier: GPL-2.0 */
/* MixColumns and its inverse with the ARMv8 instructions aesmc and aesimc */

#include <linux/cfi_types.h>
#include <linux/linkage.h>

	.arch	armv8-a+crypto

	dst	.req	x0
	src	.req	x1
	last	.req	x2	/* on entry ncols; then the offset of the last block */
	tail	.req	x3	/* where the last block goes */

/*
 * The body of void f(u8 *dst, const u8 *src, size_t ncols), for ncols >= 16.
 *
 * It works in blocks of 64 bytes.  The last may overlap the one before it, so
 * no length needs a narrower loop.  It is read before anything is written,
 * so that a call in place works.
 */
.macro	mix_columns	insn
	lsl	last, last, #2
	subs	last, last, #64
	add	tail, src, last
	ld1	{v4.16b-v7.16b}, [tail]
	add	tail, dst, last
	b.eq	.Ltail\@
.Lblock\@:
	ld1	{v0.16b-v3.16b}, [src], #64
.irp v, v0.16b, v1.16b, v2.16b, v3.16b
	\insn	\v, \v
.endr
	st1	{v0.16b-v3.16b}, [dst], #64
	subs	last, last, #64
	b.gt	.Lblock\@
.Ltail\@:
.irp v, v4.16b, v5.16b, v6.16b, v7.16b
	\insn	\v, \v
.endr
	st1	{v4.16b-v7.16b}, [tail]
	ret
.endm

	.text

SYM_TYPED_FUNC_START(mixcol_forward_ce)
	mix_columns	aesmc
SYM_FUNC_END(mixcol_forward_ce)

SYM_TYPED_FUNC_START(mixcol_inverse_ce)
	mix_columns	aesimc
SYM_FUNC_END(mixcol_inverse_ce)
