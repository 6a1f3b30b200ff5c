# SPDX-License-Identifier: GPL-2.0

.DEFAULT_GOAL := all
include library.mk

all: $(lib)
