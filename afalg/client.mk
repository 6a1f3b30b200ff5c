# SPDX-License-Identifier: GPL-2.0
# The AF_ALG client, for a Makefile that has included library.mk

KCAPI ?= -lkcapi
kcapi := $(shell $(CC) $(CPPFLAGS) -E -include kcapi.h -x c /dev/null >/dev/null 2>&1 && echo y)
client := $(if $(kcapi),../afalg/alg.c) $(O)/kcapi-$(kcapi)
flags += -I../afalg $(if $(kcapi),,-DMIXCOL_LOCAL_ONLY)

# Installing libkcapi later must give new programs.
$(O)/kcapi-$(kcapi): | $(O)/stubs/.done
	@$(CC) --version >/dev/null || { echo "there is no compiler $(CC)" >&2; exit 1; }
	@rm -f $(O)/kcapi-*
	@touch $@

.PHONY: needs-kcapi
needs-kcapi:
	$(if $(kcapi),,$(error kcapi.h is missing: install libkcapi-dev))
