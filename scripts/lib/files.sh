# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2154,SC2034
# Putting single files in place and taking them away, for scripts/install and scripts/dkms

PATH=$PATH:/usr/sbin:/sbin
version=$(cat VERSION)
[ -n "$version" ] || die "VERSION is empty"

# Not every shell expands the tilde in NAME=~/path.
absolute() {
	case $1 in
	*'
'*) die "a path has a line break in it: $1" ;;
	'' | /*) printf %s "$1" ;;
	\~ | \~/*) printf %s "$HOME${1#?}" ;;
	\~*) die "write $1 without its tilde" ;;
	*) printf %s "$PWD/$1" ;;
	esac
}
destdir=$(absolute "$mixcol_destdir")

# owner FILE: print the package that has it, or fail. dpkg takes patterns.
owner() {
	[ -z "$destdir" ] && [ -e "$1" ] || return
	{
		dpkg-query -S "$(printf %s "$1" | tr -s / | sed 's/[][*?\\]/\\&/g')" | cut -d: -f1
		! rpm -qf "$1" >/dev/null || rpm -qf --qf '%{NAME}\n' "$1"
		pacman -Qqo "$1"
	} 2>/dev/null | grep -m1 .
}

# check FILE: it can be written, and is no package's.
check() {
	local dir="${1%/*}" package
	! package=$(owner "$1") || die "$1 belongs to the package $package, and is left alone; remove that first"
	[ ! -d "$1" ] || die "$1 is a directory"
	until [ -e "${dir:-/}" ]; do dir=${dir%/*}; done
	[ -d "${dir:-/}" ] || die "cannot install $1: $dir is no directory"
	[ -w "${dir:-/}" ] || die "cannot install $1: ${dir:-/} is not writable"
}

# put FILE MODE SOURCE
put() { (umask 022; mkdir -p "${1%/*}") && install -m "$2" "$3" "$1"; }

remove() {
	local package
	if package=$(owner "$1"); then
		say "$1 belongs to the package $package, and is left alone."
	elif [ -e "$1" ] || [ -L "$1" ]; then
		rm -f "$1" || exit
		removed=yes
	fi
}

remove_empty() { rmdir "$@" 2>/dev/null || :; }

mention_loaded() {
	[ ! -d /sys/module/mixcol ] || say "The module that is loaded stays until 'rmmod mixcol'."
}
