# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# The distribution's packages as plain archives, fetched from the machine's own mirror.
# A private apt state leaves the machine's apt set-up alone and needs no root.

# $origin is Debian or Ubuntu, also for a derivative that names its base; or empty.
# shellcheck disable=SC2016
read -r origin codename < <(sh -c '. /etc/os-release
	[ "$ID" != debian ] || DEBIAN_CODENAME=${VERSION_CODENAME:-sid}
	echo ${UBUNTU_CODENAME:+Ubuntu $UBUNTU_CODENAME} ${DEBIAN_CODENAME:+Debian $DEBIAN_CODENAME}
	' 2>/dev/null | cut -d' ' -f1,2 && echo)
have apt-get || origin=''
here=$codename/amd64

# apt_in STATE TOOL ARG...: run apt-get or apt-cache, with its lists in the directory STATE.
# Container images switch apt's binary caches off, which costs a second for each query.
apt_in() {
	mkdir -p "$1/lists/partial"
	"$2" -o Dir::State::lists="$1/lists" -o Dir::Cache="$1" -o Acquire::Languages=none \
		-o Dir::Cache::pkgcache=pkgcache.bin -o Dir::Cache::srcpkgcache=srcpkgcache.bin \
		-o APT::Sandbox::User="$(id -un)" "${@:3}"
}

# official [apt_in STATE]: print "URI SUITE COMPONENT" for each of the distribution's own sources.
official() {
	# shellcheck disable=SC2016
	"$@" apt-get indextargets --format '$(ORIGIN)|$(REPO_URI) $(RELEASE) $(COMPONENT)' \
		'Identifier: Packages' | sed -n "s/^$origin|//p" |
		awk '$2 !~ /-(backports|proposed)/ && $3 ~ /(main|universe)$/ && !seen[$0]++' | grep .
}

# apt knows a source's origin only once it has fetched its lists, and a new container has none.
mirrors() {
	[[ $origin ]] || return
	official || official apt_in "$cache/apt/own" || {
		apt_in "$cache/apt/own" apt-get -qq update >&2
		official apt_in "$cache/apt/own"
	}
}

# sources RELEASE: print a sources list for the host's release, or for another of Debian's.
sources() {
	local list deb="deb [signed-by=/usr/share/keyrings/${origin,}-archive-keyring.gpg]"
	list=$(mirrors) || die "apt has no ${origin:-Debian or Ubuntu} mirror; $ksrc_hint"
	if [[ $1 != "$codename" ]]; then
		[[ $origin == Debian ]] || die "$1 is Debian's, and this is $origin"
		list=$(awk -v r="$1" '$2 ~ /security/ && r !~ /backports/ && !s++ { print $1, r "-security main" }
			$2 !~ /security/ && !m++ { print $1, r, "main" }' <<<"$list")
	fi
	echo "$deb ${list//$'\n'/$'\n'$deb }"
}

# private RELEASE/ARCH TOOL ARG...: run apt-get or apt-cache on that release alone.
private() {
	local state=$cache/apt/$1
	apt_in "$state" "$2" -o Dir::Etc::sourcelist="$state/sources.list" \
		-o Dir::Etc::sourceparts=- -o Dir::State::status=/dev/null -o Acquire::Retries=3 \
		-o APT::Architecture="${1#*/}" -o APT::Architectures="${1#*/}" "${@:3}"
}

# refresh RELEASE/ARCH: fetch the package lists, unless they are from this week.
refresh() (
	local state=$cache/apt/$1
	mkdir -p "$state"
	exec 9>"$state/lock"
	flock 9
	[[ $(find "$state" -maxdepth 1 -name fresh -mtime -7) ]] && exit
	sources "${1%/*}" >"$state/sources.list"
	# Backports depend on packages of their base release.
	[[ $1 != "$codename-backports/"* ]] || sources "$codename" >>"$state/sources.list"
	if private "$1" apt-get -qq --error-on=any update >&2; then
		touch "$state/fresh"
	elif [[ ! -e $state/fresh ]]; then
		die "cannot fetch the package lists of $1; check the network, or $ksrc_hint"
	fi
)

# version RELEASE/ARCH PACKAGE
version() {
	refresh "$1"
	private "$1" apt-cache policy "$2" | awk '/Candidate: [0-9]/ { print $2 }' | grep . ||
		die "$1 has no package $2; $suites_hint"
}

# depends RELEASE/ARCH PACKAGE PATTERN: print its dependencies whose names start with PATTERN.
depends() {
	version "$1" "$2" >/dev/null
	private "$1" apt-cache depends "$2" | grep -Po "Depends: \\K$3\\S*" ||
		die "$2 in $1 depends on no $3"
}

# unpack RELEASE/ARCH PACKAGE...: extract them into the current directory.
unpack() {
	local deb
	refresh "$1"
	if ! private "$1" apt-get download "${@:2}"; then
		touch -d 2000-01-01 "$cache/apt/$1/fresh"
		die "the download failed; the next run will look the versions up again"
	fi
	for deb in *.deb; do
		dpkg -x "$deb" .
		rm "$deb"
	done
}

# unpack_backport PACKAGE: unpack it, and any dependency that is missing or too old on the host.
unpack_backport() {
	local from=$codename-backports/amd64 list
	refresh "$from"
	list=$(private "$from" apt-get -o Dir::State::status=/var/lib/dpkg/status -s \
		--no-install-recommends -t "${from%/*}" install "$1" | awk '$1 == "Inst" { print $2 }')
	# shellcheck disable=SC2086
	unpack "$from" -t "${from%/*}" "$1" $list
}

# The packages of the host distribution's kernel. On Debian 12, whose default kernel is 6.1,
# take the 6.12 series.
series='' unpackers=()
[[ $origin != Ubuntu ]] || unpackers=(bzip2 zstd)
[[ $codename != bookworm ]] || series=6.12-
source_package() {
	[[ ! $series ]] || { echo "linux-source-${series%-}"; return; }
	depends "$here" linux-source linux-source-
}

# image_package RELEASE/ARCH FLAVOUR: print the package of a kernel image that has headers. While
# Debian signs a new kernel, the last one's headers are gone already, so take the new one unsigned.
image_package() {
	local meta=linux-image-$series$2 image names release
	[[ $origin != Ubuntu ]] || meta=linux-image-generic
	image=$(depends "$1" "$meta" 'linux-image-[0-9]')
	names=$(private "$1" apt-cache search --names-only '^linux-(image|headers)-[0-9]' | cut -d' ' -f1)
	release=${image#linux-image-}
	for image in "$image" $(grep -E "^linux-image-${release%.*}\.[^-]*(-[0-9]+)?-$2(-unsigned)?$" <<<"$names" | sort -Vr); do
		release=${image#linux-image-}
		! grep -qxF "linux-headers-${release%-unsigned}" <<<"$names" || { echo "$image"; return; }
	done
	die "$1 has no headers for the kernel of $meta; $suites_hint"
}

ksrc_hint="name a kernel source tree with KSRC=DIR, or use the README's container line"
suites_hint="apt's sources need $codename and $codename-security, with main"
[[ $origin != Ubuntu ]] || suites_hint+=" and universe"
