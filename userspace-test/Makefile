# SPDX-License-Identifier: GPL-2.0

.DEFAULT_GOAL := mixcol-test
include ../tools/shim/library.mk

mixcol-test: $(O)/mixcol-test
	cp -f $< $@

# What scripts/guest puts on the PATH
.PHONY: guest
guest: $(O)/mixcol $(O)/mixcol-test $(O)/mixcol-stress

$(O)/mixcol-%: mixcol-%.c ../tools/alg.c $(headers) | $(O)/kcapi.ok
	$(link) $(KCAPI)

$(O)/prove-%: ../proofs/%.c $(lib) $(headers)
	$(link) -pthread

$(O)/parser-%: ../tools/tests/parser-%.c $(wildcard ../tools/text/*.c) ../tools/util.c $(headers)
	$(link)

$(O)/bench-socket: ../bench/socket.c ../tools/alg.c $(headers) | $(O)/kcapi.ok
	$(link) $(KCAPI)
