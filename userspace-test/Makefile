# SPDX-License-Identifier: GPL-2.0

.DEFAULT_GOAL := mixcol-test
include ../libmixcol/library.mk
include ../afalg/client.mk

# What scripts/guest puts on the PATH
.PHONY: all guest
all guest: $(addprefix $(O)/mixcol,-test -stress -sandbox)

mixcol-test: $(O)/mixcol-test FORCE
	@$(publish)

$(O)/mixcol-%: mixcol-%.c $(client) $(headers) | needs-kcapi
	$(link) $(KCAPI)
