# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Debian packages as plain archives, from the machine's own mirror. A private
# apt state leaves the machine's apt set-up alone and needs no root.

# sources RELEASE: print a sources list for bookworm or for a backports suite.
sources() {
	local label uri main='' security='' key=/usr/share/keyrings/debian-archive-keyring.gpg
	# shellcheck disable=SC2016
	while read -r label uri; do
		case $label in
		*-security) security=${security:-$uri} ;;
		bookworm | trixie | stable | oldstable) main=${main:-$uri} ;;
		esac
	done < <(apt-get indextargets --no-release-info --format '$(RELEASE) $(REPO_URI)' |
		grep -i debian)
	[[ $main ]] ||
		die "apt has no Debian mirror; name a kernel source tree with KSRC=DIR"
	echo "deb [signed-by=$key] $main $1 main"
	[[ $1 == *-backports || ! $security ]] ||
		echo "deb [signed-by=$key] $security $1-security main"
}

# private RELEASE/ARCH TOOL ARG...: run apt-get or apt-cache on a private state.
private() {
	local state=$cache/apt/$1
	"$2" -o Dir::Etc::sourcelist="$state/sources.list" -o Dir::Etc::sourceparts=- \
		-o Dir::State::lists="$state/lists" -o Dir::State::status=/dev/null \
		-o Dir::Cache="$state" -o APT::Sandbox::User="$(id -un)" \
		-o APT::Architecture="${1#*/}" -o APT::Architectures="${1#*/}" \
		-o Acquire::Languages=none -o Acquire::Retries=3 "${@:3}"
}

# refresh RELEASE/ARCH: fetch the package lists, unless they are from this week.
refresh() (
	local state=$cache/apt/$1
	have apt-get || die "no apt here; name a kernel source tree with KSRC=DIR"
	mkdir -p "$state/lists/partial"
	exec 9>"$state/lock"
	flock 9
	[[ $(find "$state" -maxdepth 1 -name fresh -mtime -7) ]] && exit
	sources "${1%/*}" >"$state/sources.list"
	if private "$1" apt-get -qq --error-on=any update >&2; then
		touch "$state/fresh"
	elif [[ ! -e $state/fresh ]]; then
		die "cannot fetch the package lists of $1"
	fi
)

# version RELEASE/ARCH PACKAGE
version() {
	refresh "$1"
	private "$1" apt-cache policy "$2" | awk '/Candidate: [0-9]/ { print $2 }' | grep . ||
		die "$1 has no package $2"
}

# depends RELEASE/ARCH PACKAGE PREFIX: print its dependencies that start so.
depends() {
	refresh "$1"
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
