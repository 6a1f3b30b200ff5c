# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2154
# Copies of the module's sources, which are made from the checkout in $top

# List the files under the current directory that are named like the module's sources.
source_files() {
	local f
	for f in Kbuild Kconfig .kunitconfig VERSION mixcol_*.[ch] \
		include/crypto/mixcol.h include/crypto/internal/mixcol.h lib/*.[ch] lib/*/*.[chS] lib/*/build.mk \
		tests/mixcol_reference.h tests/kunit/*.h tests/arch/*/in_kernel.h; do
		case $f in *.mod.c | *[!A-Za-z0-9/._-]*) ;; *) [ ! -f "$f" ] || echo "$f" ;; esac
	done
}

# List those of them that a kernel needs, which leaves out the headers of libmixcol.
module_files() { source_files | sed -E '\#^lib/.*/(user|state|cpuinfo|hwprobe)\.h$#d'; }

# remove_copied DIR FILE: delete it from DIR, unless a link makes it the checkout's own file.
# shellcheck disable=SC3013
remove_copied() { [ "$1/$2" -ef "$top/$2" ] || rm -f -- "$1/$2"; }

# copy_module DIR: bring the module's sources into DIR, touching only what differs.
# Where someone may have edited DIR, call back_up first.
copy_module() {
	local f wanted
	wanted=$(cd "$top" && module_files)
	mkdir -p -- "$1"
	for f in $(cd -- "$1" && source_files | grep -vxF "$wanted"); do remove_copied "$1" "$f"; done
	for f in $wanted; do
		cmp -s -- "$top/$f" "$1/$f" || install -Dm644 -- "$top/$f" "$1/$f"
	done
}

# record_copy DIR FILE...: note the checksums of new copies, so that a later change of the
# checkout is not taken for an edit in DIR.
record_copy() (cd -- "$1" && shift && umask 022 && sha256sum -- "$@" >.copied)

# edited_files ROOT FOLDER [FILE]...: list, relative to ROOT, those of FOLDER's sources and
# FILEs that match neither the checkout nor the record of the copy.
edited_files() (
	folder=$2
	[ -d "$1/$folder" ] || exit 0
	cd -- "$1/$folder" || exit
	shift 2
	for f in $(source_files) "$@"; do
		[ ! -e "$f" ] || cmp -s "$top/$f" "$f" || grep -qsxF "$(sha256sum "$f")" .copied ||
			echo "$folder/$f"
	done
)

# back_up ROOT LIST: copy the files of LIST, which has a path under ROOT on each line, to a
# new folder of ROOT, and name that. End the script if they cannot be kept.
back_up() {
	local n=1 backup
	[ -n "$2" ] || return 0
	while [ -e "$1/mixcol-backup.$n" ]; do n=$((n + 1)); done
	backup=mixcol-backup.$n
	(cd -- "$1" && mkdir "$backup" && echo "$2" | xargs -d '\n' cp -pL --parents -t "$backup") ||
		die "cannot make a backup in $1, so the files there are left as they are"
	say "These files differ from the checkout's, and are kept in $1/$backup:"
	echo "$2" | sed 's/^/    /' >&2
}
