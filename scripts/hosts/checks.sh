#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# shellcheck disable=SC2317,SC2016
# The first process in a root of scripts/test-hosts: a new user's machine, and its mishaps.

[[ $$ == 1 && -d /srv/mixcol.git ]] || { echo "Bail out! run scripts/test hosts"; exit 1; }
# shellcheck source=scripts/tap/tap.sh
. /srv/tap.sh
release=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)

useradd -m user
echo 'user ALL=(ALL) NOPASSWD: ALL' >/etc/sudoers.d/user
chown -R user /srv/mixcol.git
as_user() { setpriv --reuid=user --regid=user --init-groups env -C ~user/mixcol HOME=~user "$@"; }
packages() { dpkg-query -Wf '${db:Status-Status} ${Package}\n' | grep ^installed | sort; }

# A vendor's source, listed first, with "debian" in its address and a suite of Debian's name
mkdir -p /srv/debian-vendor/dists/stable/main/binary-amd64
(
	cd /srv/debian-vendor/dists/stable || exit
	printf 'Package: vendor\nVersion: 1\nArchitecture: all\nFilename: vendor.deb\nSize: 1\n' \
		>main/binary-amd64/Packages
	printf 'Origin: Vendor\nSuite: stable\nDate: %s\nComponents: main\nSHA256:\n %s %s %s\n' "$(date -uR)" \
		"$(sha256sum <main/*/Packages | cut -c-64)" "$(wc -c <main/*/Packages)" main/*/Packages >Release
)
vendor='deb [trusted=yes] file:/srv/debian-vendor stable main'
cat /etc/apt/sources.list /etc/apt/sources.list.d/* >debian.list 2>/dev/null
rm -f /etc/apt/sources.list.d/*
echo "$vendor" >/etc/apt/sources.list

install -d -o user ~user/mixcol
as_user git -c core.autocrlf=true clone -q --shared /srv/mixcol.git .
ok "$release: core.autocrlf gives no CRLF" eval '! as_user git grep -Il "$(printf "\r")"'
ok "$release: a copy of a clone made with --shared stands alone" as_user bash -c \
	'. scripts/lib.sh; copy_history ~/copy.git; [[ ! -e ~/copy.git/objects/info/alternates ]]'
packages >before

# refuses WHAT PATTERN [WRAPPER]...
refuses() {
	local goal
	for goal in demo test; do
		ok "$release: make $goal refuses $1" exits 2 "$2" as_user "${@:3}" make $goal
	done
	ok "$release: and has installed nothing" eval 'packages | cmp - before'
}
refuses "apt without a mirror" "no Debian mirror.*KSRC"
cat debian.list >>/etc/apt/sources.list
mkdir /noexec /small
mount -t tmpfs -o noexec none /noexec
mount -t tmpfs -o size=50m none /small
refuses "a noexec TMPDIR" "noexec.*set TMPDIR" TMPDIR=/noexec
refuses "a full disk" "MiB free.*XDG_CACHE_HOME" XDG_CACHE_HOME=/small
refuses "another architecture" "x86-64 host, not i686" setarch i686
cp /etc/os-release os-release
echo ID=fedora >/etc/os-release
refuses "another distribution" "neither Debian nor Ubuntu.*KSRC"
printf 'ID=ubuntu\nUBUNTU_CODENAME=jammy\n' >/etc/os-release
refuses "Ubuntu 22.04" "older than 6.1"
cp os-release /etc/os-release

for goal in demo test; do
	start=$SECONDS
	ok "$release: make $goal, behind a vendor's source" eval 'as_user make $goal >$goal.log 2>&1 ||
		! tail -n 60 $goal.log'
	echo "# $release: make $goal took $((SECONDS - start)) s: $(tail -n 1 $goal.log)"
done
sed -n '/^Where/,$ s/^/# /p' test.log
ok "$release: a package that conflicts is refused" exits 1 "would remove busybox" \
	as_user bash -c '. scripts/lib.sh; need busybox-static'
apt-get -o DPkg::Pre-Invoke::='touch /busy; sleep 15' install -y ed >/dev/null 2>&1 &
until [[ -e /busy ]] || ! kill -0 $!; do sleep 0.1; done
ok "$release: another apt is waited for" exits 0 "Waiting for cache lock" \
	as_user bash -c '. scripts/lib.sh; need hello; cat build/logs/Installing-packages.log'
ok "$release: no package went away" prints "" eval 'packages | comm -13 - before'

# Makes UML's ptrace() of the vector registers fail with FAIL_ERRNO; EFAULT is what AMX gives.
cat >fail.c <<'END'
#include <dlfcn.h>
#include <errno.h>
#include <stdlib.h>

long ptrace(int request, int pid, void *addr, void *data)
{
	long (*real)(int, int, void *, void *) = dlsym(RTLD_NEXT, "ptrace");

	if (request != 0x4205)	/* PTRACE_SETREGSET */
		return real(request, pid, addr, data);
	errno = FAIL_ERRNO;
	return -1;
}
END
for errno in EFAULT EPERM; do cc -D_GNU_SOURCE -DFAIL_ERRNO=$errno -shared -fPIC -o /srv/$errno.so fail.c; done
ok "$release: too large an XSAVE area is the known limit" exits 125 "UML cannot start userspace" \
	as_user LD_PRELOAD=/srv/EFAULT.so scripts/guest -- true
ok "$release: any other death shows the console" exits 125 "set fp regs failed, errno = 1$|did not boot" \
	as_user LD_PRELOAD=/srv/EPERM.so scripts/guest -- true
ok "$release: and is a failure, not a skip" exits 1 "^0 passed, 1 failed, 0 skipped" \
	as_user LD_PRELOAD=/srv/EPERM.so scripts/test uml

if [[ $release == trixie ]]; then
	ok "an imitation of Ubuntu's archive is made" bash -e /srv/imitate-ubuntu.sh ~user/.cache/mixcol
	rm -r ~user/.cache/mixcol/{apt,debian-*}
	ok "Ubuntu's layout: make demo" exits 0 "on Linux .*:" as_user make demo
	ok "Ubuntu's layout: its kernel was used" eval 'ls ~user/.cache/mixcol/debian-*/lib/modules/*/kernel/crypto/*.zst'
	ok "Ubuntu's layout: the source" eval 'test -f "$(as_user scripts/kernel source | grep 6.8.0)/Kbuild"'
fi
finish
