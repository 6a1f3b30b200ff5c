# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2317,SC2016,SC2154
# Planted faults: each is injected into a copy of the sources, and the tests on the
# loaded target must catch it.

# spoil DIR FILE SED: edit FILE in the copy, and fail if that changes nothing.
spoil() { sed -i "$3" "$1/$2" && ! cmp -s "$top/$2" "$1/$2"; }

# plant FILE SED: set $spoilt to a copy of the module's sources with that fault.
plant() {
	spoilt=$top/build/planted-$target
	copy_module "$spoilt"
	ok "the fault is planted in $1" spoil "$spoilt" "$1" "$2"
}

# The pattern of a message that says where a result is wrong
located='(forward|inverse), [0-9]+ bytes: column [0-9]+, input [0-9a-f]{8}, expected [0-9a-f]{8}, actual [0-9a-f]{8}'

count() { awk -v skips=/dev/null -f "$top/tests/count.awk" "$@"; }

# fails_kunit DRIVER PATTERN [MODEL]: KUnit fails for that driver alone, and says PATTERN.
fails_kunit() {
	strictly kunit "${3-}" -s "$spoilt" >ktap 2>console </dev/null
	ok "$1: kunit.py fails" exits 0 "^1 .*Testing complete.* failed: " echo $? "$(tail -n 2 ktap | xargs)"
	ok "$1: so does our count" exits 0 '^[1-9][0-9]* [1-9]' count ktap
	ok "$1: KUnit says where" grep -E "$1.*$2" ktap
	ok "$1: it blames no other driver" prints "mixcolumns-$1" \
		eval 'grep -Po "^ *not ok .* \Kmixcolumns(-\S+)?$" ktap | sort -u'
}

# plant_listed NAME: plant the fault that tests/arch has under that name.
plant_listed() {
	local -A faults
	# shellcheck source=/dev/null
	. "$top/tests/arch/$folder/settings.sh"
	plant "${faults[$1]%% *}" "${faults[$1]#* }"
}

# catches_fault DRIVER [MODEL]
catches_fault() {
	plant_listed "$1"
	if [[ $kind == built ]]; then
		fails_kunit "$1" "failed its self-test.*$located" "${2-}"
		ok "$1: the kernel logs the rejection" grep -E "mixcol: $1 failed its self-test and is left out: $located" ktap
		ok "$1: KUnit reports it once" prints 1 grep -c "^ *$1 failed its self-test" ktap
		ok "$1: a published vector fails, with its own bytes" \
			grep -E "$1, (forward, .* input db135345|inverse, .* input 8e4da1bc)" ktap
		return
	fi
	in_guest "$open_af_alg; dmesg; mixcol-test | head -n 12" ${2:+-c "$2"} -s "$spoilt" >log </dev/null
	ok "$1: the self-test says where" grep -E "mixcol: $1 failed its self-test.*$located" log
	ok "$1: another driver takes over" eval "grep 'mixcol: using' log | grep -v 'mixcolumns-$1'"
	ok "$1: the tests report it missing" grep "^not ok .* mixcolumns-$1 is registered" log
}

# On x86-64, break the table and every driver that ranks above sse2.
uses_no_rejected_driver() {
	plant lib/x86/mixcol-aes.S 's/^\tmove\t\tHEAD, (DST)/\tmove ZERO, (DST)/'
	ok "and in the table" spoil "$spoilt" mixcol_tables.c '0,/0x00, 0x09, 0x12/s//0x00, 0x09, 0x13/'
	in_guest "$open_af_alg"'; mixcol drivers | xargs; insmod /modules/mixcol_kunit.ko; dmesg' \
		-s "$spoilt" >log 2>console </dev/null
	ok "no rejected driver is registered" grep -x "mixcolumns-sse2 mixcolumns-generic" log
	ok "the table's rejection is logged" grep -E "mixcol: table failed its self-test and is left out: $located" log
	ok "the library and \"mixcolumns\" stay right" \
		eval 'grep -E " ok [0-9]+ (- )?mixcolumns$" log && ! grep -E "not ok [0-9]+ (- )?mixcolumns$" log'
}

# The check "planted"
catches_faults() {
	catches_fault "$planted"
	[[ $arch != um ]] || uses_no_rejected_driver
}
