# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# Building programs for each architecture of lib/, and running them under qemu-user

# load_arch TRIPLE: set $folder, and the variables of that architecture's settings.sh.
load_arch() {
	declare -gA faults
	for folder in "$top"/tests/arch/*; do
		# shellcheck source=/dev/null
		. "$folder/settings.sh"
		[[ $triple != "$1" ]] || return 0
	done
	return 1
}

triples() (
	declare -A faults
	# shellcheck source=/dev/null
	for file in "$top"/tests/arch/*/settings.sh; do . "$file"; echo "$triple"; done
)

need_compiler() {
	need dpkg-dev
	[[ $1 == "$(uname -m)"-* ]] || need "gcc-${1/_/-}" \
		"libc6-dev-$(dpkg-architecture -t "$1" -q DEB_HOST_ARCH 2>/dev/null)-cross"
}

# find_emulator TRIPLE: set $emulator.
find_emulator() {
	local cpu=${1%%-*}
	emulator=("$(qemu_root qemu-user 10)/usr/bin/qemu-${cpu/powerpc/ppc}")
}

# emulate TRIPLE FOLDER NAME: build that program, and set $program and $emulator.
emulate() {
	need_compiler "$1"
	find_emulator "$1"
	program=$top/build/cross/$1/$3
	step "Building $3 for $1" userspace "$2" "cross/$1" CROSS_COMPILE="$1-" LDFLAGS=-static \
		"$program"
}
