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

mixcol: $(O)/mixcol FORCE
	@$(publish)

# Without libkcapi, the command is local only.
$(O)/mixcol: $(sort $(wildcard *.c) $(text) $(diagnosis)) $(client) $(lib) $(headers)
	$(if $(kcapi),,@echo "kcapi.h is missing or libkcapi does not link, so this mixcol is local only; install libkcapi-dev for AF_ALG" >&2)
	$(link) $(if $(kcapi),$(KCAPI)) -lm

$(O)/parser-%: tests/parser-%.c $(text) $(lib) $(headers)
	$(link)

$(O)/check-test: tests/check-test.c $(diagnosis) $(text) $(lib) $(headers)
	$(link) -lm
