/* SPDX-License-Identifier: GPL-2.0 */
/* Stand-ins for the kernel's macros for functions in assembly */
#ifndef _MIXCOL_LINUX_LINKAGE_H
#define _MIXCOL_LINUX_LINKAGE_H

#ifndef __ASSEMBLER__
#define asmlinkage
#else

/*
 * The linker keeps a protection only if every object declares that it is compatible.
 * The notes below do so for a non-executable stack, x86's CET, and arm64's BTI, PAC and GCS.
 */
	.pushsection .note.GNU-stack, "", %progbits
	.popsection
#if defined(__CET__)
#include <cet.h>
#elif defined(__aarch64__)
	.pushsection .note.gnu.property, "a"
	.p2align 3
	.long	4, 16, 5		/* NT_GNU_PROPERTY_TYPE_0 */
	.asciz	"GNU"
	.long	0xc0000000, 4, 7, 0	/* GNU_PROPERTY_AARCH64_FEATURE_1_AND */
	.popsection
#endif

.macro	start_function name
	.globl	\name
#ifndef EXPORT_ASSEMBLY
	.hidden	\name
#endif
	.type	\name, %function
	.p2align 6
\name:
#if defined(__CET__)
	endbr64
#elif defined(__aarch64__)
	hint	34			/* bti c */
#endif
.endm

#define SYM_FUNC_START(name)	start_function name
#define SYM_FUNC_END(name)	.size name, . - name
#define RET			ret

#endif /* __ASSEMBLER__ */

#endif /* _MIXCOL_LINUX_LINKAGE_H */
