# SPDX-License-Identifier: GPL-2.0
# Build the sample module against MIXCOL, a checkout that has been built for this kernel.
# By default, try the checkout around this folder, then "make install", and then DKMS.

KDIR ?= /lib/modules/$(shell uname -r)/build
PREFIX ?= /usr/local

ifneq ($(words $(KDIR) $(PREFIX)/ $(MIXCOL)/ $(CURDIR)),4)
$(error kbuild cannot work with a space in KDIR, PREFIX, MIXCOL or this directory's path)
endif
release := $(shell cut -sd'"' -f2 '$(KDIR)/include/generated/utsrelease.h')
LLVM ?= $(shell grep -qs ^CONFIG_LD_IS_LLD= '$(KDIR)/include/config/auto.conf' && echo 1)
dkms := $(wildcard /var/lib/dkms/mixcol/kernel-$(release)-*)
# $(wildcard) expands a ~ that the shell has left.
checkout := $(realpath $(wildcard $(or $(MIXCOL),..)))
built := $(shell grep -qsaF 'vermagic=$(release) ' '$(checkout)/mixcol.ko' && echo '$(checkout)')

MIXCOL_INCLUDE ?= $(firstword $(built:=/include) $(wildcard $(PREFIX)/include/mixcol) \
	$(realpath $(dkms:=/../../source/include)))
MIXCOL_SYMVERS ?= $(firstword $(wildcard $(built:=/Module.symvers) \
	$(PREFIX)/lib/mixcol/$(release)/Module.symvers $(dkms:=/module/Module.symvers)))

.PHONY: modules
modules:
	$(if $(release),,$(error there are no kernel headers in $(KDIR); install them, or set KDIR))
	$(if $(MIXCOL),$(if $(built),,$(error $(MIXCOL) has no mixcol.ko for Linux $(release); run make there)))
	$(if $(MIXCOL_SYMVERS),,$(error found no mixcol for Linux $(release); \
		run make in its checkout and name that with MIXCOL=DIR, or install it))
	$(MAKE) -C '$(KDIR)' M='$(CURDIR)' $(LLVM:%=LLVM=%) KCPPFLAGS='-I$(MIXCOL_INCLUDE)' \
		KBUILD_EXTRA_SYMBOLS='$(MIXCOL_SYMVERS)' modules
