# SPDX-License-Identifier: GPL-2.0
# How the module's library, and a program on it, are built for userspace, into $(O).
# The Makefile of each folder beside this one includes it.

O := ../build/$(CROSS_COMPILE)$(if $(LLVM),llvm,native)
CFLAGS ?= -O2 -g
ifeq ($(origin CC),default)
CC := $(if $(LLVM),clang $(CROSS_COMPILE:%-=--target=%),$(CROSS_COMPILE)gcc)
endif

# An architecture's Kbuild names the compiler's CPU that it is for.
cpu := $(firstword $(subst -, ,$(shell $(CC) -dumpmachine)))
arch := $(dir $(shell grep -l 'For userspace: $(cpu)$$' ../arch/*/Kbuild))
sources := ../mixcol_lib.c ../mixcol_generic.c ../mixcol_selftest.c ../mixcol_tables.c \
	$(if $(arch),$(wildcard $(arch)*.S) \
	$(if $(shell grep -l mixcol_vector $(arch)Kbuild),../mixcol_vector.c))
objects := $(sources:../%=$(O)/%.o)
lib := $(O)/libmixcol.a
headers := $(wildcard ../*.h ../*/*.h ../*/*/*.h) ../VERSION $(O)/stubs/.done

flags = -std=gnu11 -Wall -Wmissing-prototypes -Wshadow -Wa,--noexecstack \
	-D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 $(if $(arch),-DMIXCOL_ARCH -I$(arch)) \
	-include ../libmixcol/shim.h -I.. -I../include -I../scripts/lib -idirafter $(O)/stubs
link = $(CC) $(flags) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.c %.S,$^) $(filter %.a,$^)

$(objects): $(O)/%.o: ../% $(headers)
	@mkdir -p $(@D)
	$(CC) $(flags) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

$(lib): $(objects)
	rm -f $@
	$(AR) rcs $@ $^

# Empty files stand in for the kernel's headers that userspace lacks.
$(O)/stubs/.done: $(sources) $(wildcard ../mixcol_*.h ../arch/*/mixcol.h ../include/crypto/*.h)
	@mkdir -p $(@D)/linux $(@D)/asm/fpu $(@D)/kunit
	@sed -nE 's,^#include <((linux|asm|kunit)/.*)>,$(@D)/\1,p' $^ | xargs touch
	@touch $@
