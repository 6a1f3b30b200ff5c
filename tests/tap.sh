# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Output in the Test Anything Protocol for the shell tests, and an empty working directory

count=0 failed=0
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work" || exit
echo "TAP version 13"

# ok NAME COMMAND...: pass if COMMAND does.
ok() {
	local name=$1
	shift
	count=$((count + 1))
	if "$@" >"$work/.log" 2>&1; then
		printf 'ok %d - %s\n' $count "$name" | sed 's/#/\\#/g'
	else
		printf 'not ok %d - %s\n' $count "$name" | sed 's/#/\\#/g'
		sed 's/^/#   /' "$work/.log"
		failed=1
	fi
}

skip() {
	count=$((count + 1))
	echo "ok $count - $1 # SKIP $2"
}

# prints TEXT COMMAND...: COMMAND succeeds, and its output is TEXT.
prints() {
	local want=$1 got
	shift
	got=$("$@") && [ "$got" = "$want" ] && return
	printf 'wanted: %s\ngot: %s\n' "$want" "$got"
	return 1
}

# exits STATUS PATTERN COMMAND...: COMMAND exits with STATUS, and its output matches PATTERN.
exits() {
	local want=$1 pattern=$2 got status
	shift 2
	got=$("$@" 2>&1)
	status=$?
	printf 'status %d: %s\n' $status "$got"
	[ $status = "$want" ] && printf '%s\n' "$got" | grep -E -e "$pattern" >/dev/null
}

# never PATTERN COMMAND...: COMMAND has output, none of which matches. Its status is ignored.
never() {
	local got
	got=$(shift; "$@" 2>&1)
	[ -n "$got" ] && ! printf '%s\n' "$got" | grep -E -e "$1"
}

finish() {
	echo "1..$count"
	exit $failed
}
