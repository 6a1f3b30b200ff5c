# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# Settings of the shell tests for POWER

triple=powerpc64le-linux-gnu
emulated_driver=p8	# the best that qemu-user runs
# The proof by disassembly must catch each of these instructions.
leaks=('mfvsrd 3, 32' 'lwz 3, 0(4)' 'vcmpequb. 0, 0, 1')
# Faults to plant, each a file and a sed command: one in each driver, and a missing FPU section
faults=(
	[p8]='lib/powerpc/mixcol-p8.S s/^\tli\t\tAT48, 48/\tli AT48, 32/'
	[no_section]='lib/powerpc/kernel.h /^\t\(enable_kernel_vsx\|msr_check_and_clear\)(/d'
)
