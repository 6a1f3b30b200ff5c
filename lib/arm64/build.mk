# SPDX-License-Identifier: GPL-2.0
# The vector code for arm64, and the conditions under which a build can use it

arm64-objects := lib/arm64/mixcol-ce.o lib/arm/mixcol-neon.o
arm64-in-kernel = $(and $(CONFIG_ARM64),$(CONFIG_KERNEL_MODE_NEON))
arm64-in-userspace := __aarch64__ && __LP64__ && __linux__
