# SPDX-License-Identifier: GPL-2.0
# The benchmark's programs. Kbuild has its module.

.DEFAULT_GOAL := all
include ../libmixcol/library.mk
include ../afalg/client.mk

x86 := $(filter x86,$(arch))

.PHONY: all run-lib
all: $(addprefix $(O)/bench-,socket lib load count)

run-lib: $(O)/bench-lib $(O)/bench-load $(O)/libempty.so
	@echo "The timing takes some seconds; keep the machine quiet." >&2
	$< >$(O)/bench-lib.log
	awk -v where="Through libmixcol.so.1" -f report.awk $(O)/bench-lib.log
	@$(O)/bench-load $(O)/libmixcol.so.1 $(O)/libempty.so

# The peers are aligned as the library's functions are.
$(O)/bench/%.o: flags += $(aligned) $(client_flags) $(test_includes) $(if $(x86),-DX86_PEERS)
$(O)/bench/socket.c.o: | needs-kcapi

# A call into any shared library takes three more cycles on Zen 3, so the peers are in one too.
$(O)/bench/peers.S.o: includes += -DEXPORT_ASSEMBLY
$(O)/libpeers.so.1: $(O)/bench/peers.S.o
	$(link) -shared -Wl,-soname,$(@F)

$(O)/bench-lib: $(O)/bench/lib.c.o $(O)/libmixcol.so.1 $(if $(x86),$(O)/libpeers.so.1)
	$(link) -Wl,-rpath,'$$ORIGIN'

$(O)/bench-load: $(O)/bench/load.c.o
	$(link) -ldl

$(O)/libempty.so: $(O)/settings
	$(link) -shared -x c /dev/null

$(O)/bench-count: $(O)/bench/count.c.o $(lib)
	$(link)

$(O)/bench-socket: $(O)/bench/socket.c.o $(client)
	$(link) $(KCAPI)
