# SPDX-License-Identifier: GPL-2.0
# The command and its test programs

.DEFAULT_GOAL := published
include ../libmixcol/library.mk
include ../afalg/client.mk

# Ask the compiler for its system: Windows wants a suffix, only Linux has AF_ALG, and macOS keeps
# iconv outside libc.
system := $(filter is_%,$(shell printf '%s\n' $(call print_if,windows,_WIN32) \
	$(call print_if,linux,__linux__) $(call print_if,macos,__APPLE__) | \
	$(compiler) -w -E -P -x c - 2>/dev/null))
mixcol := mixcol$(if $(filter is_windows,$(system)),.exe)
lacks_kcapi := $(if $(kcapi),,$(filter is_linux,$(system)))
libs := -lm $(if $(filter is_macos,$(system)),-liconv)

objects_here = $(call objects_of,$(addprefix tools/,$(wildcard $(1))))
text := $(call objects_here,text/*.c util.c)
diagnosis := $(call objects_here,check/*.c)
logs := $(call objects_here,logs/*.c)
command := $(call objects_here,*.c)

$(O)/tools/%.o: includes += -I. -Itext -Icheck -Ilogs $(client_flags) -DMIXCOL_VERSION='"$(version)"'
$(O)/tools/tests/%.o: includes += $(test_includes)
$(command): $(client_stamp)

.PHONY: published all command
published: $(mixcol)
all: $(addprefix $(O)/,$(mixcol) parser-test check-test)
command: $(O)/$(mixcol)

$(mixcol): $(O)/$(mixcol) FORCE
	@$(publish)

$(O)/$(mixcol): $(command) $(logs) $(diagnosis) $(text) $(client) $(lib)
	@test -z "$(lacks_kcapi)" || echo "kcapi.h is missing or libkcapi does not link, so this mixcol is local only; install libkcapi-dev for AF_ALG" >&2
	$(link) $(if $(kcapi),$(KCAPI)) $(libs)

$(O)/parser-%: $(O)/tools/tests/parser-%.c.o $(text) $(lib)
	$(link) $(libs)

# The fuzzer leaves out the searches for a cause, which take too long.
$(O)/parser-fuzz: $(logs) $(filter-out $(call objects_here,check/search.c check/slips.c),$(diagnosis))

$(O)/check-test: $(O)/tools/tests/check-test.c.o $(logs) $(diagnosis) $(text) $(lib)
	$(link) $(libs)
