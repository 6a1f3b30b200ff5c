# SPDX-License-Identifier: GPL-2.0
# The vector code for POWER, and the conditions under which a build can use it

powerpc-objects := lib/powerpc/mixcol-p8.o
powerpc-in-kernel = $(and $(CONFIG_PPC64),$(CONFIG_CPU_LITTLE_ENDIAN),$(CONFIG_VSX))
powerpc-in-userspace := __powerpc64__ && __LITTLE_ENDIAN__ && __linux__
