# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Checks that the host can run a guest, and installation of the packages that it lacks

# shellcheck source=scripts/lib/apt.sh
. "$top/scripts/lib/apt.sh"

too_old() { [[ $codename =~ ^(stretch|buster|bullseye|xenial|bionic|focal|jammy)$ ]]; }

# Succeed if the distribution can supply the kernel and the guest's programs.
has_archive() { ! too_old && mirrors >/dev/null; }

# check_space DIR MIB REMEDY
check_space() {
	local free
	free=$(df -Pm "$1" | awk 'NR == 2 { print $4 }')
	((free >= $2)) || die "$1 has $free MiB free, and $2 are needed; free some, or $3"
}

# check_runs DIR REMEDY [confine SECONDS HOME]: programs in DIR must be able to start.
check_runs() {
	local probe error status=0
	probe=$(mktemp "$1/probe.XXXXXX") || die "cannot write to $1; $2"
	echo '#!/bin/sh' >"$probe"
	chmod 755 "$probe"
	error=$("${@:3}" "$probe" 2>&1 </dev/null) || status=$?
	rm "$probe"
	((!status)) ||
		die "programs cannot run from $1, which may be mounted noexec or closed to the guest's user; $2:"$'\n'"$error"
}

# Root must be able to hand a guest to the user nobody, which it cannot in some sandboxes.
check_confinement() (
	scratch
	error=$(confine 10 "$tmp" true 2>&1 </dev/null) && exit
	((EUID)) && die "cannot start a program in a session of its own:"$'\n'"$error"
	die "root cannot become the user nobody here, and no guest runs as root; run this as an ordinary user:"$'\n'"$error"
)

check_ksrc() {
	[[ -f $KSRC/Kbuild && -d $KSRC/arch/um ]] || die "KSRC=$KSRC is not a kernel source tree"
}

# check_host: fail, before anything is installed, if this host cannot run the loaded target.
check_host() (
	local other_cache='set XDG_CACHE_HOME to another place' other_tmp='set TMPDIR to another place'
	local mib=2500 built package
	[[ $(uname -m) == x86_64 ]] ||
		die "guests need an x86-64 host, not $(uname -m); 'make tools' and 'make lib' work here"
	if [[ ! ${KSRC-} || $kind == stock ]]; then
		[[ $origin ]] || die "this is neither Debian nor Ubuntu; $ksrc_hint"
		! too_old || die "the kernel of $origin $codename is older than 6.1; $ksrc_hint"
	fi

	mkdir -p "$cache" "$top/build" || die "cannot make $cache or $top/build"
	[[ $kind != stock ]] || mib=1000
	built=("$cache/$base"-*/.done)
	[[ -e ${built[0]} ]] || check_space "$cache" $mib "$other_cache"
	check_runs "$cache" "$other_cache"
	check_runs "$top/build" "move the checkout"
	scratch
	check_space "$tmp" 200 "$other_tmp"
	check_confinement
	check_runs "$tmp" "$other_tmp" confine 10 "$tmp"

	if [[ $kind == stock ]]; then
		image_package "$archive" "$flavour" >/dev/null
	elif [[ ${KSRC-} ]]; then
		check_ksrc
	else
		package=$(source_package)
		version "$here" "$package" >/dev/null
	fi
)

installed() {
	[[ $(dpkg-query -Wf '${db:Status-Status}' "$1" 2>/dev/null) == installed* ]]
}

# need PACKAGE...: install those that are missing, unless that would remove any.
need() {
	local p missing=()
	if ! have apt-get; then
		[[ ${MIXCOL_NEEDS_SHOWN-} == *"$*"* ]] ||
			say "No apt here. This needs what Debian calls: $*"
		export MIXCOL_NEEDS_SHOWN+=" $*"
		return
	fi
	for p; do
		installed "$p" || [[ " ${missing[*]} " == *" $p "* ]] || missing+=("$p")
	done
	((${#missing[@]})) || return 0
	mkdir -p "$top/build"
	{ flock 8; install_packages "${missing[@]}"; } 8>"$top/build/apt.lock"
}

install_packages() {
	local plan install=(install -y --no-install-recommends)
	say "These packages will be installed: $*"
	(as_root true) || die "cannot use sudo; install them as root"
	# One unreachable third-party source fails the update, not the install.
	as_root apt-get -qq update >&2 </dev/null || :
	plan=$(LC_ALL=C apt-get -s "${install[@]}" "$@" 2>&1) ||
		die "apt cannot install them; $suites_hint:"$'\n'"$(tail -n 5 <<<"$plan")"
	plan=$(awk '$1 == "Remv" { print $2 }' <<<"$plan" | xargs)
	[[ ! $plan ]] ||
		die "that would remove $plan; settle it with apt, or use the README's container line"
	# A machine that has just started is often busy with its unattended upgrades.
	step "Installing packages" as_root env DEBIAN_FRONTEND=noninteractive \
		apt-get -o DPkg::Lock::Timeout=900 "${install[@]}" --no-remove "$@"
}

# qemu_root PACKAGE MAJOR: print where a QEMU of that version is unpacked; nothing for the host's.
qemu_root() {
	if (($2)) && [[ $codename == bookworm ]]; then
		cached "$1-backport" "Fetching $1 from backports" unpack_backport "$1"
	else
		need "$1"
	fi
}
