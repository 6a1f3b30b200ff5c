# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Messages and path checks that building, installing and the tests share

say() { printf '%s\n' "$*" >&2; }
die() { say "${0##*/}: $*"; exit "${failure_status:-1}"; }
have() { command -v "$1" >/dev/null; }

# check_plain WHAT PATH: refuse a path with special characters, since kbuild does not quote paths.
check_plain() {
	local odd
	odd=$(printf %s "$2" | LC_ALL=C tr -d 'A-Za-z0-9/._+@~\200-\377-' | tr '\n' ' ')
	case $odd in
	'') return ;;
	' '*) odd='a space' ;;
	*) odd="'$(printf %.1s "$odd")'" ;;
	esac
	die "$1 is $2, but kbuild cannot work with $odd in a path; use another, or a bind mount"
}

# check_not_root_owned PATH...: refuse what root owns and this user cannot write, as after sudo.
check_not_root_owned() {
	local path
	[ "$(id -u)" = 0 ] || for path; do
		[ ! -e "$path" ] || [ -w "$path" ] || [ -z "$(find "$path" -prune -user 0)" ] ||
			die "$path belongs to root; run 'sudo make clean', and then build as yourself"
	done
}
