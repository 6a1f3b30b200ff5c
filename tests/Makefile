# SPDX-License-Identifier: GPL-2.0
# The test programs of libmixcol and of the AF_ALG client, and those of the proofs

.DEFAULT_GOAL := all
include ../libmixcol/library.mk

.PHONY: all proofs vector-code
all: proofs $(addprefix $(O)/,library-test dispatch-test alg-test $(if $(filter x86,$(arch)),probe-test))
proofs: $(O)/prove-columns $(O)/prove-timing

$(O)/tests/%.o: includes += $(test_includes)

$(O)/prove-%: $(O)/tests/proofs/%.c.o $(lib)
	$(link) -pthread

$(O)/library-test: $(O)/tests/library-test.c.o $(lib)
	$(link)

# The next three include the files that they test, with mocks around them.
$(O)/tests/dispatch/%.o: private arch := ../tests/dispatch
$(O)/dispatch-test: $(call objects_of,tests/dispatch/dispatch-test.c lib/mixcol_generic.c lib/mixcol_selftest.c)
	$(link)

$(O)/tests/probe/%.o: includes += -Iprobe
$(O)/probe-test: $(O)/tests/probe/probe-test.c.o $(lib)
	$(link)

$(O)/tests/alg-test.c.o: includes += -I../afalg
$(O)/alg-test: $(O)/tests/alg-test.c.o
	$(link)

# List the objects whose disassembly is proven: the assembly, and the short loop.
vector-code: $(filter %.S.o,$(objects)) \
		$(if $(wildcard ../lib/$(arch)/state.h),$(O)/tests/proofs/short.c.o)
	@printf '%s\n' $^
