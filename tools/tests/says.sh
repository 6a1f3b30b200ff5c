# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# For the tests of mixcol check

m() { mixcol --local "$@"; }

# ends STATUS PATTERNS ARG...: check ends so, with each of the patterns between semicolons; ! for none
ends() {
	local pattern patterns
	IFS=';' read -ra patterns <<<"$2"
	m check "${@:3}" >out 2>&1
	local status=$?
	cat out
	[ $status = "$1" ] || return
	for pattern in "${patterns[@]}"; do
		if [[ $pattern == '!'* ]]; then
			! grep -qE -e "${pattern#!}" out || return
		else
			grep -qE -e "$pattern" out || return
		fi
	done
}
says() { ends 1 "$@"; }
