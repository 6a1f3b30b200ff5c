# SPDX-License-Identifier: GPL-2.0
# The programs that test the loaded module

.DEFAULT_GOAL := mixcol-test
include ../libmixcol/library.mk
include ../afalg/client.mk

$(call objects_of,$(addprefix userspace-test/,$(wildcard *.c))): | needs-kcapi

# scripts/guest puts these on the PATH.
.PHONY: all
all: $(addprefix $(O)/mixcol,-test -stress -sandbox)

mixcol-test: $(O)/mixcol-test FORCE
	@$(publish)

$(O)/userspace-test/%.o: includes += $(client_flags) $(test_includes)

$(O)/mixcol-%: $(O)/userspace-test/mixcol-%.c.o $(client)
	$(link) $(KCAPI)
