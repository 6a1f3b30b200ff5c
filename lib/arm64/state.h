/* SPDX-License-Identifier: GPL-2.0 */
/* One AES state with the AES instructions, for libmixcol's short calls */

#define SHORT_LOOP_DRIVER	(&mixcol_ce_impl)
#define MIXCOL_STATE(insn)	".arch_extension aes; ld1 {v0.16b}, %1\n"		\
				insn " v0.16b, v0.16b; st1 {v0.16b}, %0"

static __always_inline void mixcol_state(enum mixcol_dir dir, u8 *dst, const u8 *src)
{
	if (dir == MIXCOL_INVERSE)
		asm(MIXCOL_STATE("aesimc")
		    : "=Q"(*(u8 (*)[16])dst) : "Q"(*(const u8 (*)[16])src) : "v0");
	else
		asm(MIXCOL_STATE("aesmc")
		    : "=Q"(*(u8 (*)[16])dst) : "Q"(*(const u8 (*)[16])src) : "v0");
}
