# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# Settings of the shell tests for x86-64

triple=x86_64-linux-gnu
# The proof by disassembly must catch each of these instructions.
leaks=('vmovd %xmm0, %eax' 'mov (%rsi), %eax')
# Faults to plant, each a file and a sed command: one in each driver, and a missing FPU section
faults=(
	[sse2]='lib/x86/mixcol-sse2.c s/0x1b/0x1d/'
	[aesni]='lib/x86/mixcol-aes.S s/^\taesenc\t/\taesenclast\t/'
	[no_section]='lib/x86/kernel.h /^\tkernel_fpu_\(begin\|end\)();/d'
)
