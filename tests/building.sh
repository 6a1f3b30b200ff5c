# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2317,SC2016,SC2154
# The check "build": tests of building the module for the loaded target's kernel

kernel=$("$top/scripts/kernel" "$target")
begin_tap
copy_checkout .
# Plain make also builds the command and libmixcol. Other suites run those, so -O0 will do.
plain_make() { make -j"$(nproc)" KDIR="$kernel/build" CFLAGS=-O0 "${make_args[@]}" "$@"; }

ok "a plain make builds" plain_make
if [[ $triple && $arch != arm64 ]]; then
	ok "with its vector code" eval '"$triple-nm" mixcol.ko | grep -w "mixcol_forward_${cpus[0]%%=*}"'
elif [[ $triple ]]; then
	ok "a short call sets up no frame" eval '"$triple-objdump" -d lib/mixcol_lib.o |
		sed -n "/<mixcol_\(forward\|inverse\)>:/,/^$/p" >code && [[ -s code ]] && ! grep -E "sub\s+sp" code'
elif [[ $kind == stock ]]; then
	ok "mixcol_forward and mixcol_inverse reach no indirect branch" eval \
		'objdump -dr --no-show-raw-insn lib/mixcol_{lib,generic}.o lib/x86/*.o | awk -f "$top/tests/proofs/direct.awk"'
	ok "make bench-module" eval 'plain_make bench-module && test -e bench/mixcol_bench.ko'
else
	ok "all but the three public functions are in KUnit's namespace" \
		prints "mixcol_forward mixcol_gf_mul mixcol_inverse" \
		eval 'grep -v EXPORTED_FOR_KUNIT_TESTING Module.symvers | cut -f2 | sort | xargs'
	ok "the portable code uses no vector register" \
		eval 'objdump -d lib/mixcol_{lib,generic,selftest}.o >code && never "%[xyz]mm" cat code'
	ok "as a module of its own, the library can be unloaded" eval \
		'kbuild "$kernel" "$PWD" CFLAGS_MODULE=-UMIXCOL_ONE_MODULE lib/mixcol_lib.o && nm lib/mixcol_lib.o | grep -w cleanup_module'
	need python3
	ok "make compile_commands.json" eval \
		'plain_make compile_commands.json && grep -q "\"file\": .*mixcol_lib.c" compile_commands.json'
	echo '#error a vendor has changed an interface' >>mixcol_kunit.c
	rm ./*.ko
	ok "a KUnit module that does not build leaves mixcol.ko" eval 'plain_make && test -e mixcol.ko'
	echo '#error broken' >>mixcol_main.c
	ok "a mixcol.ko that does not build fails, with no second try" \
		eval 'exits 2 broken plain_make && never "^Trying again" plain_make'
fi
finish
