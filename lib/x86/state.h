/* SPDX-License-Identifier: GPL-2.0 */
/*
 * One AES state with AES-NI, for libmixcol's short calls
 *
 * mixcol-aes.S explains the choice of instructions.
 */

#define SHORT_LOOP_DRIVER	(&mixcol_aesni_impl)

/* An instruction in both of the syntaxes that -masm can select */
#define INSN(name, from, to)	name " {%[" #from "], %[" #to "]|%[" #to "], %[" #from "]}\n"

static __always_inline void mixcol_state(enum mixcol_dir dir, u8 *dst, const u8 *src)
{
	u8 __attribute__((__vector_size__(16))) v, zero = {};

	if (dir == MIXCOL_INVERSE)
		asm(INSN("movdqu", in, v) INSN("aesimc", v, v) INSN("movdqu", v, out)
		    : [out] "=m"(*(u8 (*)[16])dst), [v] "=&x"(v)
		    : [in] "m"(*(const u8 (*)[16])src));
	else
		asm(INSN("movdqu", in, v) INSN("aesdeclast", zero, v) INSN("aesenc", zero, v)
		    INSN("movdqu", v, out)
		    : [out] "=m"(*(u8 (*)[16])dst), [v] "=&x"(v)
		    : [in] "m"(*(const u8 (*)[16])src), [zero] "x"(zero));
}
