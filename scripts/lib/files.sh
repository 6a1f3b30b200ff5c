# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2154,SC2034
# Installing and removing single files, for scripts/install and scripts/dkms

# shellcheck source=scripts/lib/paths.sh
. "$(dirname "$0")/lib/paths.sh"
# shellcheck source=scripts/lib/copy.sh
. "$(dirname "$0")/lib/copy.sh"
top=$PWD
PATH=$PATH:/usr/sbin:/sbin
destdir=$mixcol_destdir prefix=$mixcol_prefix libdir=$mixcol_libdir
version=$(cat VERSION)
[ -n "$version" ] || die "VERSION is empty"
[ "$(printf %s "$destdir$prefix$libdir" | wc -l)" -eq 0 ] ||
	die "DESTDIR, PREFIX or LIBDIR has a line break in it"

# check FILE: end the script unless FILE can be written.
check() {
	local dir="${1%/*}"
	[ ! -d "$1" ] || die "$1 is a directory"
	until [ -e "${dir:-/}" ]; do dir=${dir%/*}; done
	[ -d "${dir:-/}" ] || die "cannot install $1: $dir is no directory"
	[ -w "${dir:-/}" ] || die "cannot install $1: ${dir:-/} is not writable"
}

# put FILE MODE SOURCE
put() { (umask 022; mkdir -p "${1%/*}") && install -m "$2" "$3" "$1" || exit; }

remove() {
	[ -e "$1" ] || [ -L "$1" ] || return 0
	rm -f "$1" || exit
	removed=yes
}

remove_empty() { rmdir "$@" 2>/dev/null || :; }

mention_loaded() {
	[ ! -d /sys/module/mixcol ] || say "The module that is loaded stays until 'rmmod mixcol'."
}
