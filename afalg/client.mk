# SPDX-License-Identifier: GPL-2.0
# The AF_ALG client, for a Makefile that has included library.mk

KCAPI ?= -lkcapi
# A cross compiler may find the host's kcapi.h, so detect libkcapi by linking a program.
kcapi := $(shell dir=$$(mktemp -d) && echo 'int main(void) { return !kcapi_version(); }' | \
	$(compiler) $(LDFLAGS) -include kcapi.h -x c -o "$$dir/probe" - $(KCAPI) \
	>/dev/null 2>&1 && echo y; rm -rf "$$dir")
client := $(if $(kcapi),$(call objects_of,afalg/alg.c))
client_flags := -I../afalg $(if $(kcapi),,-DMIXCOL_LOCAL_ONLY)

# Objects that depend on this file are rebuilt if libkcapi is installed later, or removed.
client_stamp := $(O)/kcapi-$(kcapi)
$(client_stamp): FORCE | $(O)/settings
	@test -e $@ || { rm -f $(O)/kcapi-* && touch $@; }

.PHONY: needs-kcapi
needs-kcapi:
	$(if $(kcapi),,$(error kcapi.h is missing or libkcapi does not link: install libkcapi-dev))
