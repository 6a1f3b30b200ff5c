#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2317,SC2016
# Tests, for a guest, of loading and unloading, kcapi-enc, and the error for each
# reason why the transform may be unreachable. They leave the module loaded and AF_ALG open.

[ -e /modules/mixcol.ko ] || { echo "Bail out! run this through scripts/guest"; exit 1; }
# shellcheck source=tests/tap.sh
. tap.sh

load() { insmod /modules/mixcol.ko; }
gone() { ! grep mixcolumns /proc/crypto && [ ! -e /sys/module/mixcol ]; }
logged() { dmesg | grep -c "mixcol: $1"; }

# unreachable PATTERN: both programs fail and say why, and the command offers --local first.
unreachable() {
	exits 1 "Bail out.*$1" mixcol-test && exits 2 "$1" mixcol forward db135345 &&
		exits 2 "^mixcol: use --local" mixcol forward db135345
}

restrict=/proc/sys/crypto/af_alg_restrict
if [ -e $restrict ]; then
	ok "af_alg_restrict, by default, is named" unreachable af_alg_restrict=0
	echo 2 >$restrict
	ok "af_alg_restrict at 2 is named" unreachable af_alg_restrict=0
	echo 0 >$restrict
else
	skip "af_alg_restrict is named" "this kernel has no such sysctl"
fi

drivers=$(mixcol drivers)
best=$(echo "$drivers" | head -n 1)
ok "one log line names the driver chosen" prints 1 logged "using $best\$"
# MIXCOL_FAULTY names a driver that the emulator gets wrong. It must have been rejected if
# the CPU offers it, that is, if /proc/cpuinfo has the first word of its name, such as vaes.
rejected=$(grep -qw "${MIXCOL_FAULTY%%-*}" /proc/cpuinfo && echo "$MIXCOL_FAULTY")
ok "the self-test has rejected ${rejected:-nothing}, and no other" prints "$rejected" \
	eval 'dmesg | sed -n "s/.*mixcol: \(.*\) failed its self-test.*/\1/p"'

# stock HEX OPTION...
stock() {
	echo "$1" | xxd -r -p >in
	shift
	kcapi-enc -q "$@" -i in -o out --keyfd 3 3</dev/null && xxd -p out && rm out
}
for name in mixcolumns $drivers; do
	ok "kcapi-enc, $name, forward" prints 8e4da1bc9fdc589d \
		stock db135345f20a225c -e -c "$name"
	ok "kcapi-enc, $name, inverse" prints db13534501010101 \
		stock 8e4da1bc01010101 -d --nounpad -c "$name"
done

if [ -e /work/mixcol_sample.ko ]; then
	ok "the sample module loads" insmod /work/mixcol_sample.ko
	ok "it goes forward by the library" exits 0 "sample: forward 8e 4d a1 bc" dmesg
	ok "it goes back by the crypto API" exits 0 "sample: and back db 13 53 45" dmesg
	rmmod mixcol_sample
else
	skip "the sample module runs" "needs -m samples"
fi

# The command holds its socket open while it waits on the pipe.
mkfifo pipe
mixcol forward --raw <pipe >/dev/null &
exec 3>pipe
for _ in $(seq 100); do
	[ "$(cat /sys/module/mixcol/refcnt)" = 0 ] || break
	sleep 0.1
done
ok "rmmod is refused while a socket is open" exits 1 "unavailable|in use" rmmod mixcol
exec 3>&-
wait
ok "rmmod works once it is closed" rmmod mixcol
ok "nothing is left behind" gone
ok "a missing module is named" unreachable "module is not loaded"
ok "modprobe is not advised where it has no module" never modprobe mixcol forward db135345
for question in "explain db135345" "check db135345 8e4da1bc" "mul 02 d4" vectors; do
	# shellcheck disable=SC2086
	ok "mixcol $question needs no module" mixcol $question
done
ok "unless a driver is named" exits 2 "not loaded" mixcol mul --driver mixcolumns-generic 02 d4

modules=/lib/modules/$(uname -r)
mkdir -p "$modules"
cp /modules/mixcol.ko "$modules"
depmod
for driver in mixcolumns $drivers; do
	ok "asking for $driver loads the module" \
		eval 'gone && prints "8e 4d a1 bc" mixcol forward --driver "$driver" db135345'
	rmmod mixcol
done
rm -r "$modules"
ok "it loads again" load
ok "an unknown driver is named" exits 2 "no such driver" mixcol forward --driver none 00000000

if [ -e /modules/stock/af_alg.ko ]; then
	rmmod crypto_user
	ok "a missing CRYPTO_USER is named" unreachable "needs CONFIG_CRYPTO_USER"
	insmod /modules/stock/crypto_user.ko
	rmmod algif_skcipher
	ok "a missing algif_skcipher is named" unreachable "no skcipher interface"
	rmmod af_alg
	ok "a missing AF_ALG is named" unreachable "no AF_ALG; the host's kernel needs"
	mkdir -p "$modules"
	echo kernel/crypto/algif_skcipher.ko.xz: >"$modules/modules.dep"
	ok "with modprobe, once that has the module" unreachable "no AF_ALG; run 'modprobe algif_skcipher"
	rm -r "$modules"
	insmod /modules/stock/af_alg.ko
	insmod /modules/stock/algif_skcipher.ko
else
	skip "a missing AF_ALG or CRYPTO_USER is named" "they are built into this kernel"
fi
finish
