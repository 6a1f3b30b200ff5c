# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2016,SC2154
# KUnit suites as modules, in a guest of the loaded target

# The guest's script. It loads the modules of "scripts/guest -m", each after those that it
# depends on, or else mixcol's own suite.
load_suites='set -e -- *.ko
	[ -e "$1" ] || exec insmod /modules/mixcol_kunit.ko ${MIXCOL_FAULTY:+faulty=$MIXCOL_FAULTY}
	mkdir -p /lib/modules/$(uname -r)
	cp -- "$@" /lib/modules/$(uname -r)
	depmod
	for module; do modprobe "${module%.ko}"; done'

# kunit MODEL [GUEST-OPTION]...: print the suites' KTAP, and then what kunit.py makes of it.
# The KTAP comes from the console, so that it has all that preceded a crash.
kunit() {
	local src status=0 console=$top/build/logs/console-$target.log ktap=$top/build/logs/kunit-$target.log
	need python3
	src=$("$top/scripts/kernel" "source$suffix")
	mkdir -p "$top/build/logs"
	: >"$console"
	in_guest "$load_suites" -l "$console" ${1:+-c "$1"} "${@:2}" || status=$?
	awk -f "$top/tests/ktap.awk" "$console" | tee "$ktap"
	if ! grep -aq '^KTAP version' "$ktap"; then
		((status)) || die "no case has run: ${why_no_case:-the module has no KUnit suite}"
		cat "$ktap" >&2
		return "$status"
	fi
	((status)) || grep -aqP '^(not )?ok (?!.*# SKIP)' "$ktap" || {
		say "Every case was skipped, so nothing has been tested."
		status=1
	}
	python3 -B "$src/tools/testing/kunit/kunit.py" parse <"$ktap" || status=$?
	return "$status"
}
