# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2317,SC2016,SC2154
# The checks that a guest's file in tests/targets may name. scripts/test defines part().

run_target() {
	local check
	load_target "$1"
	if [[ $kind == stock && $release != "$codename" && $codename == bookworm ]]; then
		part "$1" checks skipped "Debian 12 has no kernel for this architecture"
	elif [[ $kind != built || $arch != um ]] || uml_boots; then
		for check in "${checks[@]}"; do "check_${check%:*}" "${check#*:}"; done
	elif ! uml_is_too_old; then
		part "$1" boot eval "cat build/logs/boot-$1.log; false"
	else
		say "KUnit runs built in under UML instead, and the rest under QEMU."
		part "$1" "loading the module" skipped "UML cannot start userspace here"
		[[ $1 != uml ]] || { run_target builtin; run_target debian; }
	fi
}

# Test whether UML boots. The first boot also installs packages and builds the guest.
uml_boots() {
	scripts/guest -t "$target" -T 60 -- true 2>&1 </dev/null | tee "build/logs/boot-$target.log" >&2
}
uml_is_too_old() { grep -q 'UML cannot start userspace' "build/logs/boot-$target.log"; }

# A guest's script runs this to lift af_alg_restrict. test-module.sh tests the default first.
open_af_alg='f=/proc/sys/crypto/af_alg_restrict; [ ! -e $f ] || echo 0 >$f'

# in_guest SCRIPT [GUEST-OPTION]...
in_guest() {
	local limit=1800
	[[ $arch != um ]] || limit=300
	"$top/scripts/guest" -t "$target" -T "$limit" "${@:2}" -- sh -c "$1"
}

# The guest's mixcol.ko is unsigned; give it a copy signed with the kernel's own key.
signed() {
	local kernel
	kernel=$(scripts/kernel "$target")
	"$kernel/build/scripts/sign-file" sha256 "$kernel"/build/certs/signing_key.{pem,x509} \
		"build/module-${kernel##*/}/mixcol.ko" "$tmp/signed.ko"
	in_guest "$open_af_alg; test-fips.sh /work/signed.ko" -k fips=1 -m samples -a "$tmp/signed.ko"
}

# fpu_sections [GUEST-OPTION]...: on a stock kernel, check that the vector code runs, and that
# it does so only inside a kernel-mode FPU section of its own.
fpu_sections() {
	local model=${cpus[0]#*=} driver=${cpus[0]%%=*} x86=()
	[[ $arch != x86_64 ]] || model=max,vaes=off driver=aesni x86=(-m "$top/userspace-test/atomic")
	in_guest "$open_af_alg; sh test-sections.sh $driver" -c "$model" -m "$top/tests/traced" \
		-a "$top/tests/traced/test-sections.sh" "${x86[@]}" "$@"
}

# A CPU model's last two properties are enough to tell it from the others.
cpu_title() { sed -E 's/^.*,(.*,)/\1/; s/=on//' <<<"$1"; }

# kunit:MODEL runs on that CPU alone.
check_kunit() {
	local model models=("${cpus[@]#*=}")
	[[ $1 == kunit ]] || models=("$1")
	for model in "${models[@]}"; do part "$target" "KUnit $(cpu_title "$model")" kunit "$model"; done
}
check_userspace() {
	local cpu model
	for cpu in "${cpus[@]}"; do
		model=${cpu#*=}
		part "$target" "userspace $(cpu_title "$model")" in_guest "test-module.sh &&
			mixcol-test mixcolumns-${cpu%%=*} && test-hostile.sh && test-command.sh" \
			${model:+-c "$model"} -m userspace-test/clash -m samples
	done
}
check_stress() { part "$target" stress in_guest "$open_af_alg; mixcol-stress"; }
check_fips() { part "$target" "FIPS mode" in_guest test-fips.sh -k fips=1 -m samples; }
check_signed() { part "$target" "FIPS mode" signed; }
check_atomic() {
	part "$target" "hardirq and NMI" in_guest '. tap.sh; for nmi in 0 1; do
		ok "calls with nmi=$nmi" insmod /work/atomic.ko nmi=$nmi; rmmod atomic; done; finish' \
		-m userspace-test/atomic
}
check_bench() {
	part "$target" benchmark eval 'scripts/guest -t "$target" -m bench -- sh -c \
		"dmesg -n 5; insmod mixcol_bench.ko max_size=256 && dmesg" >"build/logs/bench-$target.log"
		begin_tap
		ok "its module gives a report" exits 0 "library / word, a column +[0-9]" \
			eval "make -sC $top bench-report <$top/build/logs/bench-$target.log"
		finish'
}
check_traced() { part "$target" "which code runs" fpu_sections; }
check_planted() { part "$target" "planted faults" eval 'begin_tap; catches_faults; finish'; }
check_build() { part "$target" building . tests/building.sh; }
check_builtin() { part "$target" KUnit kunit_builtin; }
check_builtin_planted() { part "$target" "a planted fault" builtin_planted; }
check_kconfig() { part "$target" Kconfig kconfig; }
check_library() {
	part "$target" "library alone" library_alone
	part "$target" "KUnit, no crypto API" kunit_alone
}

# shellcheck source=tests/kunit.sh
. "$top/tests/kunit.sh"
# shellcheck source=tests/plant.sh
. "$top/tests/plant.sh"
# shellcheck source=tests/builtin.sh
. "$top/tests/builtin.sh"
