# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The start of every program in tests/suites, which then calls describe, and prints TAP or KTAP

# shellcheck source=scripts/lib/common.sh
. "$(dirname "${BASH_SOURCE[0]}")/../scripts/lib/common.sh"

# describe [NAME=VALUE]...: if the suite was run with --describe, print its settings:
#   runs   everyday (in "make test") or matrix (in "make test-all"); else only by name
#   needs  Debian, or the guest that it boots
#   parts  the rows of the table; the suite runs once for each, with it as the argument
suite_argument=${1-}
describe() {
	[[ $suite_argument == --describe ]] || return 0
	(($# == 0)) || printf '%s\n' "$@"
	exit
}
