# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# Settings of the shell tests for RISC-V

triple=riscv64-linux-gnu
emulated_driver=zvkned	# the best that qemu-user runs
# The proof by disassembly must catch each of these instructions.
leaks=('.option arch, +v; vmv.x.s t0, v8' '.option arch, +v; vluxei8.v v8, (a1), v9' 'lw t0, 0(a1)')
# Faults to plant, each a file and a sed command: one in each driver, and a missing FPU section
faults=(
	[zvkned]='lib/riscv/mixcol-zvkned.S s/^\tsrli\t\tCOLS, BYTES, 2/&; addi COLS, COLS, -4/'
	[rvv]='lib/riscv/mixcol-rvv.S s/^\tvsseg4e8.v/\tvmv.s.x ROW2, zero; vsseg4e8.v/'
	[no_section]='lib/riscv/kernel.h /^\tkernel_vector_\(begin\|end\)();/d'
)
