# SPDX-License-Identifier: GPL-2.0
# Every test program, wherever its source is

.DEFAULT_GOAL := mixcol-test
include ../tools/shim/library.mk

mixcol-test: $(O)/mixcol-test
	cp -f $< $@

# What scripts/guest puts on the PATH
.PHONY: guest needs-kcapi
guest: $(addprefix $(O)/mixcol,-test -stress -sandbox) $(O)/mixcol

needs-kcapi:
	$(if $(kcapi),,$(error kcapi.h is missing: install libkcapi-dev))

$(O)/mixcol-%: mixcol-%.c ../tools/alg.c $(headers) | needs-kcapi
	$(link) $(KCAPI)

$(O)/bench-socket: ../bench/socket.c ../tools/alg.c $(headers) | needs-kcapi
	$(link) $(KCAPI)

$(O)/prove-%: ../proofs/%.c $(lib) $(headers)
	$(link) -pthread

$(O)/parser-%: ../tools/tests/parser-%.c $(text) $(headers)
	$(link)

$(O)/check-test: ../tools/tests/check-test.c $(filter-out %/report.c,$(diagnosis)) \
		../tools/util.c $(lib) $(headers)
	$(link) -lm
