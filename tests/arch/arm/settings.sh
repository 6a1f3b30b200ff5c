# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# Settings of the shell tests for 32-bit ARM

triple=arm-linux-gnueabihf
emulated_driver=neon	# the best that qemu-user runs
# The proof by disassembly must catch each of these instructions.
leaks=('.fpu neon; vmov r3, s0' 'ldr r3, [r1]' '.fpu neon; vcmp.f32 s0, s1')
# Faults to plant, each a file and a sed command: one in each driver, and a missing FPU section
faults=(
	[neon]='lib/arm/mixcol-neon.S s/vmov.i8\tq14, #0x1b/&; vmov.i8 d29, #0x1a/'
	[no_section]='lib/arm/kernel.h /^\tkernel_neon_\(begin\|end\)();/d'
)
