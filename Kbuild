# SPDX-License-Identifier: GPL-2.0
# The library, the skcipher and their KUnit suite, in a kernel tree or out of one

# Out of tree there is no Kconfig: build one module, and its tests if they can run.
ifneq ($(KBUILD_EXTMOD),)
CONFIG_CRYPTO_LIB_MIXCOL :=
CONFIG_CRYPTO_MIXCOL := m
CONFIG_CRYPTO_MIXCOL_KUNIT_TEST := $(if $(and $(CONFIG_KUNIT),$(CONFIG_CRYPTO_LIB_AES)),m)
endif

# Before 6.10, $(src) in a kernel tree is relative to $(srctree).
mixcol-dir := $(dir $(firstword $(wildcard $(src)/VERSION $(srctree)/$(src)/VERSION)))

ccflags-y := -I$(mixcol-dir)include -I$(mixcol-dir)lib
CFLAGS_mixcol_main.o := -DMIXCOL_VERSION='"$(shell cat $(mixcol-dir)VERSION)"'

# Unlike other kernels, UML 6.1 lets gcc use the vector registers in any function.
ccflags-$(CONFIG_UML) += -mno-sse -mno-mmx

# Vendors backport without changing the version, so probe the kernel's headers, and tell
# mixcol_compat.h what they lack.
mixcol-has = $(shell grep -lsE '$(2)' $(srctree)/$(1))
mixcol-lacks = $(if $(call mixcol-has,include/$(2),$(3)),,-DMIXCOL_LACKS_$(1))
ccflags-y += $(call mixcol-lacks,UNALIGNED_H,linux/unaligned.h,.) \
	$(call mixcol-lacks,VISIBILITY_H,kunit/visibility.h,.) \
	$(call mixcol-lacks,HRTIMER_SETUP,linux/hrtimer.h,void hrtimer_setup\>) \
	$(call mixcol-lacks,NS_STRINGS,linux/module.h,import_ns. ns\>)

# Find the architecture whose vector code this kernel can use. A kernel with KMSAN
# gets none, since KMSAN cannot see what assembly stores.
mixcol-fragments := $(wildcard $(mixcol-dir)lib/*/build.mk)
include $(mixcol-fragments)
mixcol-arch := $(strip $(foreach a,$(notdir $(mixcol-fragments:/build.mk=)),\
	$(if $(CONFIG_KMSAN),,$(if $($(a)-in-kernel),$(a)))))
ccflags-y += $(if $(mixcol-arch),-DMIXCOL_ARCH -I$(mixcol-dir)lib/$(mixcol-arch))
mixcol-lib := lib/mixcol_lib.o lib/mixcol_generic.o lib/mixcol_selftest.o $($(mixcol-arch)-objects)

obj-$(CONFIG_CRYPTO_LIB_MIXCOL) += libmixcol.o
libmixcol-y := $(mixcol-lib)

obj-$(CONFIG_CRYPTO_MIXCOL) += mixcol.o
mixcol-y := mixcol_main.o mixcol_tables.o $(if $(KBUILD_EXTMOD),$(mixcol-lib))
ccflags-y += $(if $(KBUILD_EXTMOD),-DMIXCOL_ONE_MODULE)

obj-$(CONFIG_CRYPTO_MIXCOL_KUNIT_TEST) += mixcol_kunit.o
CFLAGS_mixcol_kunit.o := -I$(mixcol-dir)tests -I$(mixcol-dir)tests/arch/$(mixcol-arch) \
	$(if $(CONFIG_CRYPTO_MIXCOL),-DMIXCOL_TEST_SKCIPHER)
