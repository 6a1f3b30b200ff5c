# SPDX-License-Identifier: GPL-2.0

# Out of tree there is no Kconfig: build the module, and its tests if they can run.
ifneq ($(KBUILD_EXTMOD),)
CONFIG_CRYPTO_MIXCOL := m
CONFIG_CRYPTO_MIXCOL_KUNIT_TEST := $(if $(and $(CONFIG_KUNIT),$(CONFIG_CRYPTO_LIB_AES)),m)
endif

# Before 6.10, $(src) in a kernel tree is relative to $(srctree).
mixcol-dir := $(dir $(firstword $(wildcard $(src)/VERSION $(srctree)/$(src)/VERSION)))

ccflags-y := -I$(mixcol-dir)include
CFLAGS_mixcol_main.o := -DMIXCOL_VERSION='"$(shell cat $(mixcol-dir)VERSION)"'

obj-$(CONFIG_CRYPTO_MIXCOL) += mixcol.o
mixcol-y := mixcol_main.o mixcol_lib.o mixcol_tables.o
mixcol-$(CONFIG_X86_64) += arch/x86/mixcol-aes.o
mixcol-$(CONFIG_ARM64) += arch/arm64/mixcol-ce.o

obj-$(CONFIG_CRYPTO_MIXCOL_KUNIT_TEST) += mixcol_kunit.o
