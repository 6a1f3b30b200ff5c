#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2317,SC2016
# Tests for a guest booted with fips=1, where mixcol.ko is unsigned.
# An argument names a signed copy of it.

[ -e /modules/mixcol.ko ] || { echo "Bail out! run this through scripts/guest"; exit 1; }
# shellcheck source=tests/tap.sh
. tap.sh

ok "the kernel is in FIPS mode" prints 1 cat /proc/sys/crypto/fips_enabled
ok "the module is loaded" test -d /sys/module/mixcol
ok "it registers nothing" eval '! grep mixcolumns /proc/crypto'
ok "one log line has the cause and the remedy" prints 1 \
	eval 'dmesg | grep -c "mixcol: .*FIPS.*sign the module"'
ok "the library works" exits 0 "sample: forward 8e 4d a1 bc" \
	eval 'insmod /work/mixcol_sample.ko; dmesg'
ok "the command names the cause" exits 2 "FIPS mode.*sign it" mixcol forward db135345
ok "it unloads" rmmod mixcol
if [ $# = 1 ]; then
	ok "the signed module loads" insmod "$1"
	ok "it logs no second line about FIPS" prints 1 eval 'dmesg | grep -c "mixcol: .*FIPS"'
	ok "it offers the transform" prints "8e 4d a1 bc" mixcol forward db135345
fi
finish
