# SPDX-License-Identifier: GPL-2.0
# The AF_ALG client, for a Makefile that has included library.mk

KCAPI ?= -lkcapi
# A cross compiler finds the host's header, so only a link tells.
kcapi := $(shell mkdir -p $(O) && echo 'int main(void) { return !kcapi_version(); }' | \
	$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -include kcapi.h -x c -o $(O)/probe - $(KCAPI) \
	>/dev/null 2>&1 && echo y; rm -f $(O)/probe)
client := $(if $(kcapi),../afalg/alg.c) $(O)/kcapi-$(kcapi)
flags += -I../afalg $(if $(kcapi),,-DMIXCOL_LOCAL_ONLY)

# Installing libkcapi later must give new programs.
$(O)/kcapi-$(kcapi): | $(O)/stubs/.done
	@rm -f $(O)/kcapi-*
	@touch $@

.PHONY: needs-kcapi
needs-kcapi:
	$(if $(kcapi),,$(error kcapi.h is missing or libkcapi does not link: install libkcapi-dev))
