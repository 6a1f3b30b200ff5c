# SPDX-License-Identifier: GPL-2.0
# The vector code for x86-64, and the conditions under which a build can use it

x86-objects := lib/x86/mixcol-aes.o lib/x86/mixcol-sse2.o
x86-in-kernel = $(CONFIG_X86_64)
x86-in-userspace := __x86_64__ && __LP64__ && __ELF__
x86-instruction := vaesenc %zmm0, %zmm0, %zmm0

# UML, and kernels before 6.10, define no CC_FLAGS_FPU.
CFLAGS_lib/x86/mixcol-sse2.o := $(CC_FLAGS_FPU) -msse -msse2
