#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2317,SC2016
# The first process of the guest of scripts/test-install: install, use, remove.

[ $$ = 1 ] || { echo "Bail out! run scripts/test-install"; exit 1; }
[ -d /root/mixcol.git ] || exit
export PATH=/usr/local/bin:/usr/sbin:/usr/bin HOME=/root DEBIAN_FRONTEND=noninteractive
ln -s /proc/self/fd /dev/fd 2>/dev/null
# shellcheck source=scripts/tap/tap.sh
. /root/tap.sh

git clone -q file:///root/mixcol.git clone || { echo "Bail out! cannot clone"; exit 1; }
version=$(cat clone/VERSION)
loaded() { [ -d /sys/module/mixcol ]; }
as_user() { setpriv --reuid=nobody --regid=nogroup --clear-groups "$@"; }
leftovers() {
	find / -xdev \( -path /root -o -path /tmp \) -prune -o -iname '*mixcol*' -print
	grep -l mixcol /lib/modules/*/modules.* || :
}

# use HOW SAMPLES: what must work after any way of installing
use() {
	ok "$1: installing loads nothing" eval '! loaded'
	ok "$1: modinfo has the version" prints "$version" modinfo -F version mixcol
	ok "$1: so has the command" prints "mixcol $version" mixcol --version
	ok "$1: an ordinary user needs no modprobe" \
		prints "8e 4d a1 bc" as_user mixcol forward db135345
	ok "$1: that loaded the module" loaded
	rm -rf samples
	cp -r "$2" samples
	ok "$1: the sample builds against it" make -C samples
	dmesg -c >>kernel.log
	ok "$1: the sample runs" exits 0 "and back db 13 53 45" \
		eval 'insmod samples/mixcol_sample.ko && dmesg'
	ok "$1: the modules unload" rmmod mixcol_sample mixcol
}

ok "packages: they install" dpkg -i /root/*.deb
ok "packages: they have the version" prints "$version $version " \
	dpkg-query -Wf '${Version} ' mixcol-dkms mixcol-tools
ok "packages: DKMS has built the module" exits 0 "mixcol/$version.*installed" dkms status
ok "packages: no sysctl, and no loading at boot" \
	eval '! dpkg -L mixcol-dkms mixcol-tools | grep -E "^/etc|sysctl|modules-load|modprobe"'
use packages /usr/share/doc/mixcol-dkms/examples
ok "packages: they are removed" dpkg --purge mixcol-dkms mixcol-tools
ok "packages: nothing is left" prints "" leftovers

# The packages had Debian 12's DKMS 3.0. This has 3.2, and a checkout that is not root's.
ok "DKMS 3.2 takes its place" exits 0 'dkms-3\.[2-9]' \
	eval 'dpkg -i /root/newer/*.deb && dkms --version'
chown -R nobody clone
ok "DKMS from a clone: it installs" make -C clone install-dkms
ok "DKMS from a clone: its files are root's" prints "" \
	find "/usr/src/mixcol-$version" /var/lib/dkms/mixcol ! -user root
ok "DKMS from a clone: so does the command" make -C clone install-tools
use "DKMS from a clone" clone/samples
ok "DKMS from a clone: it is removed" make -C clone uninstall-dkms uninstall-tools
ok "DKMS from a clone: dkms still takes the checkout itself" eval 'dkms add "$PWD/clone" &&
	dkms remove --all "mixcol/$version" && rm -r "/usr/src/mixcol-$version"'
ok "POST_BUILD bears a directory that is not there yet" clone/scripts/dkms-keep-symbols /none/module
ok "DKMS from a clone: nothing is left" prints "" leftovers

ok "make install: it installs" make -j2 -C clone install
use "make install" clone/samples
ok "make install: make uninstall" make -C clone uninstall
ok "make install: nothing is left" prints "" leftovers

ok "the kernel reported no fault" eval '! dmesg | cat kernel.log - | grep -E "WARNING: |BUG: "'
# Lets the serial line drain before init exits
trap 'stty sane </dev/ttyS1; sleep 1' EXIT
finish
