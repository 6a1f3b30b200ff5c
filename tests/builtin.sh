# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2317,SC2016,SC2154
# Checks that add mixcol to a kernel's source tree, and build that for the loaded target

link_tree() { cp -al "$1"/* . 2>/dev/null || cp -a --remove-destination "$1"/* .; }

# UML with no init needs these: its stderr console is gone by the time that KUnit runs.
uml_console=(con=null 'con0=null,fd:1' console=tty)

enter_tree() {
	local src key
	need "${packages[@]}" libssl-dev python3 ${triple:+"$qemu_package"}
	src=$("$top/scripts/kernel" source)
	key=$(sha256sum <<<"$src")
	tree=$(cached "builtin-${key::12}" "Copying the kernel source" link_tree "$src")
	cd "$tree" || exit
	exec 9>.lock
	flock 9
	"$top/scripts/add-to-kernel" .
	rm -rf mixcol-backup.*	# what the last planted fault left
}

# kunit_builtin [FILE SED] runs "kunit.py build" and "kunit.py exec" separately, so that only
# the guest is confined. It prints the KTAP and kunit.py's summary. The arguments plant a fault.
kunit_builtin() {
	local status=0 options=(--arch "$arch" ${triple:+--cross_compile "$triple-"}
		--build_dir ".kunit-$target" --kunitconfig crypto/mixcol)
	enter_tree
	(($# == 0)) || spoil crypto/mixcol "$@"
	step "Building mixcol into a kernel for $target" \
		python3 tools/testing/kunit/kunit.py build "${options[@]}"
	scratch
	cp -L --parents ".kunit-$target/$image" crypto/mixcol/.kunitconfig "$tmp"
	cp -r --parents tools/testing/kunit "$tmp"
	chmod -R a+rX "$tmp"
	chmod a+w "$tmp/.kunit-$target"	# for test.log
	PATH=/usr/bin:/bin:$PATH confine 900 "$tmp" \
		python3 tools/testing/kunit/kunit.py exec "${options[@]}" --timeout 800 </dev/null \
		>"$tmp/display" || status=$?
	sed -n '/KTAP version\|TAP version 14\|Kernel panic/,$p' "$tmp/.kunit-$target/test.log"
	cat "$tmp/display"
	return $status
}

builtin_planted() {
	begin_tap
	ok "kunit.py fails on a faulty driver, and says where" \
		exits 1 "sse2 failed its self-test.*$located" strictly kunit_builtin lib/x86/mixcol-sse2.c s/0x1b/0x1d/
	strictly kunit_builtin lib/mixcol_generic.h s/0x1b1b1b1b/0x1d1d1d1d/ >ktap
	ok "it fails on faulty portable code" test $? = 1
	ok "since the kernel panics, and says where" \
		grep -E "Kernel panic .*mixcol: generic failed its self-test: $located" ktap
	finish
}

# configured OPTION...: print the .config that Kconfig makes of these.
configured() {
	mkdir -p "$tree/.kconfig" && printf 'CONFIG_%s\n' "$@" >"$tree/.kconfig/wanted" &&
		make -sC "$tree" O=.kconfig ARCH=um KCONFIG_ALLCONFIG="$tree/.kconfig/wanted" allnoconfig &&
		cat "$tree/.kconfig/.config"
}

# location OPTION prints the menu in which menuconfig's search finds it.
location() {
	printf '/%s\n\n\t\n' "$1" | TERM=vt100 LINES=60 COLUMNS=120 \
		timeout --foreground 60 make -sC "$tree" O=.kconfig ARCH=um menuconfig |
		grep -ao -m1 -e '-> [A-Z][A-Za-z ]*'
}

kconfig() {
	need libncurses-dev
	enter_tree
	begin_tap
	ok "KUNIT_ALL_TESTS gives the suite to a kernel with no crypto API" \
		exits 0 ^CONFIG_CRYPTO_MIXCOL_KUNIT_TEST=y configured KUNIT=y KUNIT_ALL_TESTS=y
	ok "and to one with the crypto API, but not the skcipher" \
		exits 0 ^CONFIG_CRYPTO_MIXCOL_KUNIT_TEST=y configured KUNIT=y KUNIT_ALL_TESTS=y CRYPTO=y
	configured KUNIT=y CRYPTO=y >/dev/null
	ok "menuconfig has CRYPTO_MIXCOL in the crypto menu" exits 0 "^-> Cryptographic API" \
		eval "location '^CRYPTO_MIXCOL$' | head -n 1; :"
	ok "and offers the tests" exits 0 "^-> KUnit tests for MixColumns" \
		eval "location '^CRYPTO_MIXCOL_KUNIT_TEST$' | head -n 1; :"
	ok "each symbol is defined once" prints "" eval 'grep ^config "$tree/crypto/mixcol/Kconfig" | sort | uniq -d'
	finish
}

# A built-in caller selects the library, while the crypto API and the skcipher are modules.
library_alone() {
	enter_tree
	local out=$tree/.alone
	mkdir -p crypto/mixcol-user "$out"
	printf 'config MIXCOL_USER\n\tbool "A caller"\n\tselect CRYPTO_LIB_MIXCOL\n' >crypto/mixcol-user/Kconfig
	echo 'obj-y += user.o' >crypto/mixcol-user/Kbuild
	cat >crypto/mixcol-user/user.c <<'END'
#include <linux/init.h>
#include <linux/printk.h>
#include "../mixcol/lib/mixcol_impl.h"

static int __init user_init(void)
{
	u8 column[] = { 0xdb, 0x13, 0x53, 0x45 };

	mixcol_forward(column, column, 1);
	pr_info("user: %4ph, %s\n", column, mixcol_impls[0] ? "ready" : "too early");
	return 0;
}
subsys_initcall_sync(user_init);
END
	grep -q mixcol-user crypto/Kconfig || sed -i '$a source "crypto/mixcol-user/Kconfig"' crypto/Kconfig
	grep -q mixcol-user crypto/Makefile || sed -i '$a obj-$(CONFIG_MIXCOL_USER) += mixcol-user/' crypto/Makefile
	printf 'CONFIG_%s\n' {64BIT,MODULES,STDERR_CONSOLE,NULL_CHAN,MIXCOL_USER}=y {CRYPTO,CRYPTO_MIXCOL}=m \
		>"$out/wanted"
	step "Building the library into a kernel" make O="$out" ARCH=um -j"$(nproc)" \
		KCONFIG_ALLCONFIG="$out/wanted" allnoconfig vmlinux modules

	begin_tap
	cp "$out/vmlinux" .
	ok "select builds the library in" grep -x CONFIG_CRYPTO_LIB_MIXCOL=y "$out/.config"
	ok "it has no prompt" eval 'grep -A1 "^config CRYPTO_LIB_MIXCOL" "$tree/crypto/mixcol/Kconfig" | grep -x ".tristate"'
	ok "that kernel has no crypto API" eval 'nm vmlinux >symbols && ! grep -w crypto_register_alg symbols'
	ok "the skcipher links as a module of its own" test -e "$out/crypto/mixcol/mixcol.ko"
	ok "the library is ready after subsys_initcall" \
		eval 'confine 30 "$PWD" ./vmlinux mem=64M "${uml_console[@]}" </dev/null >console 2>&1
		grep "user: 8e 4d a1 bc, ready" console'
	finish
}

# Run the same kernel without the skcipher, and with KUnit.
kunit_alone() {
	enter_tree
	mkdir -p .alone
	printf 'CONFIG_%s=y\n' 64BIT MODULES STDERR_CONSOLE NULL_CHAN HIGH_RES_TIMERS KUNIT \
		CRYPTO_MIXCOL_KUNIT_TEST >.alone/wanted
	step "Building the library and its tests into a kernel" make O=.alone ARCH=um -j"$(nproc)" \
		KCONFIG_ALLCONFIG="$tree/.alone/wanted" allnoconfig vmlinux
	! grep '^CONFIG_CRYPTO=' .alone/.config || die "this kernel has the crypto API"
	scratch
	cp .alone/vmlinux "$tmp"
	confine 300 "$tmp" ./vmlinux mem=256M "${uml_console[@]}" kunit.enable=1 \
		kunit_shutdown=halt </dev/null 2>&1 | sed -n '/KTAP version\|TAP version 14/,$p'
}
