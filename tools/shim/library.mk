# SPDX-License-Identifier: GPL-2.0
# How the module's library and the command are built for userspace, into $(O).
# tools/Makefile and userspace-test/Makefile include it.

O := ../build/$(CROSS_COMPILE)$(if $(LLVM),llvm,native)
CFLAGS ?= -O2 -g
KCAPI ?= -lkcapi
ifeq ($(origin CC),default)
CC := $(if $(LLVM),clang $(CROSS_COMPILE:%-=--target=%),$(CROSS_COMPILE)gcc)
endif

# An architecture's Kbuild names the compiler's CPU that it is for.
cpu := $(firstword $(subst -, ,$(shell $(CC) -dumpmachine)))
arch := $(dir $(shell grep -l 'For userspace: $(cpu)$$' ../arch/*/Kbuild))
lib := ../mixcol_lib.c ../mixcol_tables.c $(if $(arch),$(wildcard $(arch)*.S) \
	$(if $(shell grep -l mixcol_vector $(arch)Kbuild),../mixcol_vector.c))
text := $(wildcard ../tools/text/*.c) ../tools/util.c
diagnosis := $(wildcard ../tools/check/*.c)
headers := $(wildcard ../*.h ../*/*.h ../*/*/*.h) ../VERSION $(O)/stubs/.done

# Without libkcapi, the command is local only.
kcapi := $(shell $(CC) $(CPPFLAGS) -E -include kcapi.h -x c /dev/null >/dev/null 2>&1 && echo y)
command := $(filter-out $(if $(kcapi),,%/alg.c),$(sort $(wildcard ../tools/*.c) $(text) $(diagnosis)))

flags = -std=gnu11 -Wall -Wmissing-prototypes -Wshadow -Wa,--noexecstack \
	-D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DMIXCOL_VERSION='"$(shell cat ../VERSION)"' \
	$(if $(arch),-DMIXCOL_ARCH -I$(arch)) $(if $(kcapi),,-DMIXCOL_LOCAL_ONLY) \
	-include ../tools/shim/shim.h -I.. -I../include -I../tools -I../tools/text \
	-I../tools/check -I../scripts/tap -idirafter $(O)/stubs
link = $(CC) $(flags) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.c %.S,$^)

$(O)/mixcol: $(command) $(lib) $(headers) $(O)/kcapi-$(kcapi)
	$(if $(kcapi),,@echo "kcapi.h is missing, so this mixcol is local only; install libkcapi-dev for AF_ALG" >&2)
	$(link) $(if $(kcapi),$(KCAPI)) -lm

# Installing libkcapi later must give a new command.
$(O)/kcapi-$(kcapi): | $(O)/stubs/.done
	@$(CC) --version >/dev/null || { echo "there is no compiler $(CC)" >&2; exit 1; }
	@rm -f $(O)/kcapi-*
	@touch $@

# Empty files stand in for the kernel's headers that userspace lacks.
$(O)/stubs/.done: $(lib) $(wildcard ../mixcol_*.h ../arch/*/mixcol.h ../include/crypto/*.h)
	@mkdir -p $(@D)/linux $(@D)/asm/fpu $(@D)/kunit
	@sed -nE 's,^#include <((linux|asm|kunit)/.*)>,$(@D)/\1,p' $^ | xargs touch
	@touch $@
