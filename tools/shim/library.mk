# SPDX-License-Identifier: GPL-2.0
# How the module's library is built for userspace, into $(O).
# tools/Makefile and userspace-test/Makefile include it.

O := ../build/$(CROSS_COMPILE)$(if $(LLVM),llvm,native)
CFLAGS ?= -O2 -g
KCAPI ?= -lkcapi
ifeq ($(origin CC),default)
CC := $(if $(LLVM),clang $(CROSS_COMPILE:%-=--target=%),$(CROSS_COMPILE)gcc)
endif

machine := $(shell $(CC) -dumpmachine)
lib := ../mixcol_lib.c ../mixcol_tables.c \
	$(if $(filter x86_64-%,$(machine)),../arch/x86/mixcol-aes.S) \
	$(if $(filter aarch64-%,$(machine)),../arch/arm64/mixcol-ce.S)
command := $(wildcard ../tools/*.c ../tools/text/*.c ../tools/check/*.c)
headers := $(wildcard ../*.h ../*/*.h ../*/*/*.h ../include/crypto/*.h) ../VERSION $(O)/stubs/.done

flags = -std=gnu11 -Wall -Wmissing-prototypes -Wshadow -Wa,--noexecstack \
	-D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DMIXCOL_VERSION='"$(shell cat ../VERSION)"' \
	-include ../tools/shim/shim.h -I.. -I../include -I../tools -I../tools/text \
	-I../scripts/tap -idirafter $(O)/stubs
link = $(CC) $(flags) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.c %.S,$^)

$(O)/mixcol: $(command) $(lib) $(headers) | $(O)/kcapi.ok
	$(link) $(KCAPI)

$(O)/kcapi.ok: | $(O)/stubs/.done
	@$(CC) --version >/dev/null || { echo "there is no compiler $(CC)" >&2; exit 1; }
	@$(CC) $(CPPFLAGS) -E -include kcapi.h -x c /dev/null >/dev/null 2>&1 || \
		{ echo "kcapi.h is missing: install libkcapi-dev" >&2; exit 1; }
	@touch $@

$(O)/stubs/.done: $(lib) $(wildcard ../mixcol_*.h ../arch/*/mixcol.h ../include/crypto/*.h)
	@mkdir -p $(@D)/linux $(@D)/asm/fpu
	@sed -n 's,^#include <\(\(linux\|asm\)/.*\)>,$(@D)/\1,p' $^ | xargs touch
	@touch $@
