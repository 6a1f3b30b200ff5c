# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Functions that the build and test scripts share: progress, the cache, and confining a guest

set -euo pipefail
shopt -s inherit_errexit
# bash would go on after Ctrl-C if the command that it waits for handles the signal.
trap 'exit 130' INT

top=$(readlink -f "${BASH_SOURCE[0]}")
top=${top%/scripts/lib/*}
cache=$(realpath -m "${XDG_CACHE_HOME:-$HOME/.cache}/mixcol")
PATH=$PATH:/usr/sbin:/sbin:$top/tests

# Settings meant for the caller's own kernel must not reach a guest's.
unset MAKEFLAGS MFLAGS MAKELEVEL ARCH CROSS_COMPILE LLVM KDIR KERNEL_SRC KERNEL_PATH O MO \
	KBUILD_OUTPUT PREFIX LIBDIR DESTDIR INSTALL_MOD_PATH INSTALL_MOD_DIR MODLIB FILTER MODULE

# shellcheck source=scripts/lib/paths.sh
. "$top/scripts/lib/paths.sh"
check_plain "the checkout" "$top"
check_plain "the cache" "$cache"
check_not_root_owned "$top"/build{,/*}
check_plain TMPDIR "${TMPDIR-}"
[[ ! ${KSRC-} ]] || check_plain KSRC "$(realpath -m -- "$KSRC")"

# scratch: set $tmp to a directory that goes away with the script.
scratch() {
	tmp=$(mktemp -d "${TMPDIR:-/tmp}/mixcol.XXXXXX") ||
		die "cannot make a scratch directory; set TMPDIR to another place"
	trap 'rm -rf "$tmp"' EXIT
	chmod 755 "$tmp"
}

# strictly COMMAND...: run it so that its first failing command ends it. That takes a
# new bash, since "set -e" has no effect anywhere below an "if", a "||" or a "&&".
strictly() {
	local state
	# shellcheck disable=SC2046
	state=$(declare -p $(compgen -v | grep '^[a-z]') 2>/dev/null; declare -f)
	bash -euo pipefail -O inherit_errexit -c "$state"$'\n''"$@"' "$0" "$@"
}

# step TITLE COMMAND...: run COMMAND into a log, show progress every 20 s, and exit if it fails.
step() {
	local title=$1 start=$SECONDS log ticker status=0
	shift
	mkdir -p "$top/build/logs"
	log=$top/build/logs/${title//[^[:alnum:].]/-}.log
	say "==> $title"
	while sleep 1 && kill -0 $$; do
		((SECONDS - start > 0 && (SECONDS - start) % 20 == 0)) || continue
		echo "    $((SECONDS - start)) s: $(tail -n 1 "$log" | cut -c -64)"
	done >&2 2>/dev/null </dev/null &
	ticker=$!
	strictly "$@" >"$log" 2>&1 </dev/null || status=$?
	kill "$ticker" 2>/dev/null || :
	((status)) || return 0
	tail -n 20 "$log" >&2
	die "$title failed; the log is $log"
}

as_root() {
	((EUID)) || { "$@"; return; }
	have sudo || die "this step needs root, and there is no sudo: $*"
	sudo "$@"
}

# Print the current directory's path and, if inventoried=yes, its files with their sizes.
inventory() { pwd; [[ ${inventoried-} != yes ]] || find . ! -type d ! -name '.done*' -printf '%p %s\n'; }

# cached NAME TITLE FUNCTION [ARG]...: print the cache directory NAME, first filling it
# by FUNCTION if need be. A finished one has the file .done, with its inventory. It is
# made again if it has moved or, where the caller sets inventoried=yes, lost any file.
cached() (
	local dir=$cache/$1 title=$2
	shift 2
	mkdir -p "$dir" && cd "$dir" && exec 9>"$dir.lock" || exit
	flock -n 9 || { say "Waiting for another run: $title"; flock 9; }
	if [[ -e .done ]] && [[ ! -s .done || $(comm -23 <(sort .done) <(inventory | sort)) ]]; then
		say "$dir has been moved or damaged, and is made again."
		rm .done
	fi
	if [[ ! -e .done ]]; then
		find . -mindepth 1 -delete || die "cannot empty $dir; delete it"
		step "$title" "$@"
		inventory >.done.new && mv .done.new .done || exit
	fi
	echo "$dir"
)

# confine SECONDS DIR COMMAND...: run a guest unprivileged, for a limited time
# and in a session of its own, since a UML panic signals its process group.
# DIR becomes its home. The status of a time-out is 124 or 137.
confine() {
	local limit=$1 home=$2 drop=() pid status=0
	shift 2
	if ((EUID == 0)); then
		chown nobody: "$home" || return
		drop=(setpriv --reuid=nobody --regid="$(id -g nobody)" --clear-groups)
	fi
	env -C "$home" HOME="$home" TMPDIR="$home" "${drop[@]}" \
		setsid timeout -k 5 "$limit" "$@" <&0 &
	pid=$!
	trap 'kill -KILL -- "-$pid"; exit 130' INT TERM HUP
	wait "$pid" 2>/dev/null || status=$?
	trap - INT TERM HUP
	kill -KILL -- "-$pid" 2>/dev/null || :
	return "$status"
}

# copy_checkout DIR: copy the checkout as it stands, less what was built.
copy_checkout() {
	mkdir -p "$1"
	tar -C "$top" --exclude=./build --exclude=./.git -cf - . | tar -C "$1" --no-same-owner -xf -
	make -sC "$1" clean
}

# copy_history DIR: make DIR a self-contained bare clone, for use in another root file system.
# A local clone would inherit the checkout's git alternates.
copy_history() { git clone -q --bare --no-local "$top" "$1"; }

# userspace FOLDER BUILD [ARG]...: run that folder's Makefile, into build/BUILD.
userspace() {
	mkdir -p "$top/build/$2"
	flock "$top/build/$2" make -C "$top/$1" -j"$(nproc)" O="$top/build/$2" "${@:3}"
}

# begin_tap: from here on, the script is a list of tests.
begin_tap() {
	set +e
	# shellcheck source=tests/tap.sh
	. "$top/tests/tap.sh"
}

# shellcheck source=scripts/lib/copy.sh
. "$top/scripts/lib/copy.sh"
# shellcheck source=scripts/lib/host.sh
. "$top/scripts/lib/host.sh"
# shellcheck source=scripts/lib/target.sh
. "$top/scripts/lib/target.sh"
