# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# Settings of the shell tests for arm64

triple=aarch64-linux-gnu
emulated_driver=ce	# the best that qemu-user runs
# The proof by disassembly must catch each of these instructions.
leaks=('fmov w4, s0' 'ldr w4, [x1]' 'fcmp s0, s1')
# Faults to plant, each a file and a sed command: one in each driver, and a missing FPU section
faults=(
	[ce]='lib/arm64/mixcol-ce.S s/^.irp v, v0.16b, /.irp v, /'
	[neon]='lib/arm/mixcol-neon.S s/CARRY0, P0, #6/CARRY0, P0, #7/'
	[no_section]='lib/arm64/kernel.h /^\tscoped_ksimd()/d'
)
