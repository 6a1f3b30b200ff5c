#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2317,SC2016
# Tests of small socket buffers, sandboxes and names that are taken, for a guest with AF_ALG open

[ -e /modules/mixcol.ko ] || { echo "Bail out! run this through scripts/guest"; exit 1; }
# shellcheck source=tests/tap.sh
. tap.sh
# shellcheck disable=SC3040
set -o pipefail

seq 200000 | head -c 1000000 >data
mixcol forward --raw --local -i data -o want 2>/dev/null
# streams [WRAPPER]... transforms a file, a pipe whose writes split pages and columns, and hex.
streams() {
	timeout 60 "$@" mixcol forward --raw -i data | cmp - want &&
		dd if=want bs=70001 2>/dev/null | timeout 60 "$@" mixcol inverse --raw | cmp - data &&
		xxd -p data | timeout 100 "$@" mixcol forward | xxd -r -p | cmp - want
}

for buffer in wmem rmem; do
	sysctl=/proc/sys/net/core/${buffer}_default
	old=$(cat $sysctl)
	for size in 4608 8192 20000 65536; do
		echo $size >$sysctl
		ok "1 MB goes through with ${buffer}_default=$size" streams
	done
	echo "$old" >$sysctl
done

for call in vmsplice splice; do
	mixcol-sandbox $call true 2>/dev/null
	if [ $? = 77 ]; then
		skip "1 MB goes through where $call is forbidden" "this kernel has no seccomp"
	else
		ok "1 MB goes through where $call is forbidden" streams mixcol-sandbox $call
	fi
done

# A load that hangs cannot be killed, so do not wait for it.
loads_with_taken() {
	rmmod mixcol && insmod /work/clash.ko names="$(echo "$1" | xargs | tr ' ' ,)" || return
	dmesg -c >/dev/null
	{ insmod /modules/mixcol.ko && touch loaded; } &
	for _ in $(seq 200); do
		rm loaded 2>/dev/null && return
		sleep 0.1
	done
	return 1
}

drivers=$(mixcol drivers)
# Leave out generic: if it is the best driver, the test after this loop covers its name.
for taken in mixcolumns-table $(echo "$drivers" | head -n 1 | grep -v generic); do
	ok "with $taken taken and a driver held, it loads" loads_with_taken "$taken"
	[ "$failed" = 0 ] || finish
	ok "the log names that driver" exits 0 "mixcol: cannot register $taken: .*left out" dmesg
	ok "the others are there" prints "$(echo "$drivers" | grep -vx "$taken")" mixcol drivers
	ok "the log names the best of them" exits 0 "mixcol: using $(mixcol drivers | head -n 1)\$" dmesg
	ok "they compute" prints "8e 4d a1 bc" mixcol forward db135345
	rmmod clash
done
ok "with all but the table taken, it loads" loads_with_taken "$(echo "$drivers" | grep -v table)"
ok "mixcolumns does not come to mean the table" exits 2 "could register no driver" \
	mixcol forward db135345
ok "which is there under its own name" prints "8e 4d a1 bc" \
	mixcol forward --driver mixcolumns-table db135345
rmmod clash
ok "it unloads, and loads whole again" prints "$drivers" \
	eval 'rmmod mixcol && insmod /modules/mixcol.ko && mixcol drivers'
finish
