# SPDX-License-Identifier: GPL-2.0

.DEFAULT_GOAL := mixcol
include shim/library.mk

mixcol: $(O)/mixcol
	cp -f $< $@
