# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# A throwaway root for tests that install: this machine's file system, read-only,
# with an empty /opt, /usr/local and /usr/src that are kept in the tests' directory.

# jail [BWRAP-OPTION]... COMMAND...: run it in that root, with no capabilities.
jail() {
	mkdir -p "$work"/jail/{opt,local,src}
	bwrap --unshare-all --die-with-parent --cap-drop ALL --ro-bind / / --dev /dev --proc /proc \
		--tmpfs /tmp --ro-bind-try "$cache" "$cache" --ro-bind "$top" "$top" \
		--bind "$work" "$work" --bind "$work/jail/opt" /opt \
		--bind "$work/jail/local" /usr/local --bind "$work/jail/src" /usr/src \
		--setenv TMPDIR /tmp "$@"
}

# need_jail WHAT: if bwrap cannot make such a root, skip WHAT and end the tests.
need_jail() {
	local error
	error=$(jail true 2>&1) && return
	skip "$1" "bwrap cannot make a throwaway root here: ${error//$'\n'/ }"
	finish
}

jailed_files() { (cd "$work/jail" && find . ! -type d | sort); }
