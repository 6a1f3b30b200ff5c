# SPDX-License-Identifier: GPL-2.0
# Rules that build the library, and programs that use it, for userspace, into $(O).
# The Makefile of each top-level folder includes them.

ifneq ($(origin O),command line)
O :=
endif
override O := $(or $(O),../build/$(notdir $(CROSS_COMPILE))$(if $(LLVM),llvm,native))
quote := '
ifneq ($(word 2,$(O))$(strip $(foreach c,$(quote) " ` \ $$ ; & | < > * ? [ : % =,$(findstring $(c),$(O)))),)
$(error make cannot work with a space or a shell's character in O)
endif
CFLAGS ?= -O2 -g

# As for the kernel, LLVM may be 1, a suffix or a directory.
llvm = $(filter %/,$(LLVM))$(1)$(filter -%,$(LLVM))
ifeq ($(origin CC),default)
CC := $(if $(LLVM),$(call llvm,clang) $(patsubst %-,--target=%,$(notdir $(CROSS_COMPILE))),$\
	$(if $(CROSS_COMPILE),$(CROSS_COMPILE)gcc,cc))
endif
ifeq ($(origin AR),default)
AR := $(if $(LLVM),ar,$(CROSS_COMPILE)ar)
endif

ifneq ($(shell . ../scripts/lib/paths.sh && check_not_root_owned $(O) $(filter ../build/,$(dir $(O))) 2>&1),)
$(error build/ belongs to root; run "sudo make clean", and then build as yourself)
endif

# Ask the compiler which architecture it builds for, and whether it makes ELF files.
fragments := $(wildcard ../lib/*/build.mk)
include $(fragments)
compiler = $(CC) $(CPPFLAGS) $(CFLAGS)
# The assembly is in AT&T syntax, and clang would apply -masm=intel to it too.
assembler = $(filter-out -masm=%,$(compiler))
hash := \#
print_if = '$(hash)if $(2)' 'is_$(1)' '$(hash)endif'
target := $(patsubst is_%,%,$(filter is_%,$(shell printf '%s\n' $(call print_if,elf,__ELF__) \
	$(foreach a,$(notdir $(fragments:/build.mk=)),$(call print_if,$(a),$($(a)-in-userspace))) | \
	$(compiler) -w -E -P -x c - 2>/dev/null)))
elf := $(filter elf,$(target))
arch := $(filter-out elf,$(target))
# If the assembler does not know the newest instruction, build only the portable code.
# Without -w, a -Werror in CFLAGS would fail this probe over any unused argument.
arch := $(if $(arch),$(shell echo '$($(arch)-instruction)' | \
	$(assembler) -w -c -x assembler -o /dev/null - 2>/dev/null && echo $(arch) || \
	echo "this assembler is too old for the vector code, so only the portable code is built" >&2))

# $(call objects_of,FILES) names the objects of sources, given from the top of the checkout.
objects_of = $(1:%=$(O)/%.o)
objects := $(call objects_of,libmixcol/libmixcol.c lib/mixcol_generic.c lib/mixcol_selftest.c \
	$(patsubst ../%,%,$(wildcard $($(arch)-objects:%.o=../%.[cS]))))
# Only a program that asks for the table driver gets it, and the shared library has none.
table := $(call objects_of,libmixcol/all.c mixcol_tables.c)
lib := $(O)/libmixcol.a

flags = -std=gnu11 -Wall -Wmissing-prototypes -Wshadow -fno-strict-aliasing \
	-D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -include ../libmixcol/shim.h
includes = -I../include -I../lib -I../libmixcol -I../libmixcol/include \
	$(if $(arch),-DMIXCOL_ARCH -I../lib/$(arch))
test_includes = -I../tests $(if $(arch),-I../tests/arch/$(arch))
link = $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.o,$^) $(filter %.a %.so.1,$^)
# The next make may spell O in another way, so the dependency files leave it to be expanded.
depend = -MMD -MP -MT '$$(O)/$(<:../%=%).o'

.DELETE_ON_ERROR:
.SECONDARY:
.PHONY: FORCE

$(O)/%.c.o: ../%.c $(O)/settings ../libmixcol/library.mk
	@mkdir -p $(@D)
	$(CC) $(flags) $(includes) $(CPPFLAGS) $(CFLAGS) $(depend) -c -o $@ $<

$(O)/%.S.o: ../%.S $(O)/settings
	@mkdir -p $(@D)
	$(assembler) $(includes) $(depend) -c -o $@ $<

-include $(wildcard $(O)/*.d $(O)/*/*.d $(O)/*/*/*.d)

# A call of a few cycles loses a fifth of its speed if it straddles two cache lines.
aligned := -falign-functions=64
$(objects) $(table): flags += $(aligned) $(if $(elf),-fPIC -fvisibility=hidden)

$(lib): $(objects) $(table)
	rm -f $@
	$(AR) rcs $@ $^

$(O)/libmixcol.so.1: $(objects) ../libmixcol/libmixcol.map
	$(link) -shared -Wl,-soname,$(@F) -Wl,--version-script,../libmixcol/libmixcol.map

# A record of the compiler, its flags and the version, on which every object depends
$(O)/settings: export settings = $(compiler) $(LDFLAGS) $(AR) $(elf) $(arch) $(version)
$(O)/settings: FORCE
	@$(CC) --version >/dev/null || { echo "there is no compiler $(firstword $(CC))" >&2; exit 1; }
	@mkdir -p $(@D)
	@printf '%s\n' "$$settings" | cmp -s - $@ || printf '%s\n' "$$settings" >$@
version := $(shell cat ../VERSION)

# Copy a product from $(O) to the folder where people look for it, if it differs.
publish = cmp -s $< $@ || { rm -f $@ && cp $< $@; }
