#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2317
# Tests of kernel-mode FPU sections, in a guest whose best driver is named by the argument

# shellcheck source=tests/tap.sh
. tap.sh

# loads MODULE PARAMETER...: busybox's insmod tries again after a failure, so the log decides too.
loads() {
	local module=$1
	shift
	insmod "/work/$module.ko" "$@"
	! dmesg -c | grep "traced: .*\(probe\|error\)" && rmmod "$module"
}

for caller in task after_section in_section; do
	ok "$1, caller=$caller" loads traced driver="$1" caller=$caller
done
[ ! -e /work/atomic.ko ] || ok "calls from an NMI" loads atomic nmi=1

name="a process's vector registers survive"
if registers=$(mixcol-stress --registers) && echo "$registers" | grep -q SKIP; then
	skip "$name" "$(echo "$registers" | sed -n "s/.*SKIP //p")"
else
	ok "$name" mixcol-stress --registers
fi
finish
