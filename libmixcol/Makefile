# SPDX-License-Identifier: GPL-2.0
# libmixcol. The shared library is built only for ELF targets.

.DEFAULT_GOAL := lib
include ../libmixcol/library.mk

files := libmixcol.a $(if $(elf),libmixcol.so.1)

.PHONY: lib all can-link
lib: $(files)
ifdef elf
	@test -L libmixcol.so || ln -s libmixcol.so.1 libmixcol.so
else
	@rm -f libmixcol.so libmixcol.so.1
	@echo "This target is not ELF, so it gets the static library alone."
endif
all: $(addprefix $(O)/,$(files))

# Print nothing if the compiler has a C library, and this folder can be written.
can-link:
	@dir=$$(mktemp -d) && test -w . && echo 'int main(void) { return 0; }' | \
		$(compiler) $(LDFLAGS) -include stdio.h -x c -o "$$dir/probe" - 2>/dev/null || \
		echo "$(CC) has no C library, or the checkout is read-only, so this is the module alone."; \
		rm -rf "$$dir"

$(files): %: $(O)/% FORCE
	@$(publish)
