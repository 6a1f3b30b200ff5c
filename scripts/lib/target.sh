# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# Targets: the guests that the files of tests/targets describe

target_names() { find "$top/tests/targets" -type f ! -name '*.*' -printf '%f\n' | sort; }

# load_target NAME[-6.1|-latest]: set the defaults below, and then let NAME's file override them.
load_target() {
	target=$1
	base=${1%-6.1}
	base=${base%-latest}
	suffix=${1#"$base"}

	kind=built		# from source; or stock; or builtin, by kunit.py
	flavour=amd64		# of a stock kernel
	arch=x86_64 bits=64 image=arch/x86/boot/bzImage
	config=()		# switched on, beside common.config
	without=()		# switched off, though allnoconfig leaves them on
	triple='' userland=''	# of another architecture: for gcc, and for Debian
	release=$codename	# of Debian, for that userland
	# The older PC machine routes interrupts by an ACPI loop that times out under KASAN.
	qemu=(qemu-system-x86_64 -machine q35) qemu_package=qemu-system-x86 qemu_min=0
	bus=pci console=ttyS0
	cpus=(first=max)	# the DRIVER=MODEL pairs to test; the first model is the default
	checks=(kunit userspace)	# the check_ functions of checks.sh
	planted=''		# the driver in which the check "planted" plants a fault
	versions=('')		# the suffixes that make test-all runs
	packages=()		# of the host, beside the usual ones
	faulty_in_qemu7=vaes-avx2	# the driver that QEMU 7.2 and 8.0 compute wrongly
	debian_only=''

	# shellcheck source=/dev/null disable=SC2015
	[[ $base =~ ^[a-z0-9-]+$ && -f $top/tests/targets/$base ]] && . "$top/tests/targets/$base" &&
		[[ ! $suffix || ($kind == built && $suffix =~ ^-(6\.1|latest)$) ]] ||
		die "no target '$1'; there are $(target_names | xargs)"

	[[ ! $userland && (! $suffix || ${KSRC-}) ]] || debian_only=yes
	archive=$release/${userland:-amd64}	# where its packages come from
	folder=${arch/x86_64/x86} folder=${folder/#um/x86}	# in lib/ and tests/arch/
	make_args=(ARCH="$arch" ${triple:+CROSS_COMPILE=$triple-})
	packages+=(gcc make libc6-dev libelf-dev xz-utils "${unpackers[@]}" ${triple:+gcc-$triple})
	if [[ $kind == stock ]]; then
		packages+=(kmod)
		make_args+=(CONFIG_DEBUG_INFO_BTF_MODULES=)	# BTF would need pahole
	else
		packages+=(flex bison bc perl)
	fi
}

# kbuild KERNEL DIR [ARG]...: run the loaded target's make on the modules in DIR.
kbuild() { make -C "$1/build" M="$2" -j"$(nproc)" "${make_args[@]}" "${@:3}"; }
