# SPDX-License-Identifier: GPL-2.0
# The vector code for RISC-V, and the conditions under which a build can use it

riscv-objects := lib/riscv/mixcol-zvkned.o lib/riscv/mixcol-rvv.o
# RISCV_ISA_V is set only if the assembler knows V. A kernel that has
# riscv_vector_vlen() has kernel-mode vectors too.
riscv-in-kernel = $(and $(CONFIG_RISCV_ISA_V),$(CONFIG_64BIT),\
	$(call mixcol-has,arch/riscv/include/asm/vector.h,riscv_vector_vlen))
riscv-in-userspace := __riscv_xlen == 64 && __linux__
riscv-instruction := .option arch, +v; vsetivli zero, 16, e8, m1, ta, ma
