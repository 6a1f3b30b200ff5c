# SPDX-License-Identifier: GPL-2.0

.DEFAULT_GOAL := mixcol
include ../libmixcol/library.mk
include ../afalg/client.mk

flags += -I. -Itext -Icheck -DMIXCOL_VERSION='"$(shell cat ../VERSION)"'
text := $(wildcard text/*.c) util.c
diagnosis := $(wildcard check/*.c)

.PHONY: all command
all: $(addprefix $(O)/,mixcol parser-test check-test)
command: $(O)/mixcol

mixcol: $(O)/mixcol
	cp -f $< $@

# Without libkcapi, the command is local only.
$(O)/mixcol: $(sort $(wildcard *.c) $(text) $(diagnosis)) $(client) $(lib)
	$(if $(kcapi),,@echo "kcapi.h is missing, so this mixcol is local only; install libkcapi-dev for AF_ALG" >&2)
	$(link) $(if $(kcapi),$(KCAPI)) -lm

$(O)/parser-%: tests/parser-%.c $(text) $(lib)
	$(link)

$(O)/check-test: tests/check-test.c $(filter-out %/report.c,$(diagnosis)) util.c $(lib)
	$(link) -lm
