# SPDX-License-Identifier: GPL-2.0
# The vector code for 32-bit ARM, and the conditions under which a build can use it

arm-objects := lib/arm/mixcol-neon.o
arm-in-kernel = $(and $(CONFIG_ARM),$(CONFIG_KERNEL_MODE_NEON))
arm-in-userspace := __arm__ && __ARM_EABI__ && __ARM_ARCH_ISA_ARM && __linux__
