# SPDX-License-Identifier: GPL-2.0
# The benchmark's programs; Kbuild has its module.

.DEFAULT_GOAL := all
include ../libmixcol/library.mk
include ../afalg/client.mk

x86 := $(filter %/x86,$(arch))

.PHONY: all run-lib
all: $(addprefix $(O)/bench-,socket lib count)

run-lib: $(O)/bench-lib
	@echo "The timing takes some seconds; keep the machine quiet." >&2
	$< >$(O)/bench-lib.log
	awk -v where="Through libmixcol.so.1" -f report.awk $(O)/bench-lib.log

$(O)/bench-lib: lib.c $(if $(x86),peers.S) $(O)/libmixcol.so.1 $(headers)
	$(link) $(if $(x86),-DX86_PEERS) -Wl,-rpath,'$$ORIGIN'

$(O)/bench-count: count.c $(lib) $(headers)
	$(link)

$(O)/bench-socket: socket.c $(client) $(headers) | needs-kcapi
	$(link) $(KCAPI)
