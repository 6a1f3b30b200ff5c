# SPDX-License-Identifier: GPL-2.0
# The benchmark's programs; Kbuild has its module.

.DEFAULT_GOAL := all
include ../libmixcol/library.mk
include ../afalg/client.mk

.PHONY: all
all: $(O)/bench-socket

$(O)/bench-socket: socket.c $(client) $(headers) | needs-kcapi
	$(link) $(KCAPI)
