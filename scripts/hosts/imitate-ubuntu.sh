#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# For checks.sh: turn this root into an imitation of Ubuntu 24.04. Debian's stock kernel,
# from the cache $1, is packed again under Ubuntu's package names and in its layout.

[[ -d /srv/mixcol.git ]] || exit
apt-get install -y --no-install-recommends apt-utils gpg gpg-agent zstd bzip2
stock=$(dirname "$1"/debian-*/.done)
v=${stock##*/debian-}
repo=/srv/ubuntu
mkdir -p $repo/pool $repo/dists/noble/{main,universe}/binary-amd64 /srv/stage
cd /srv/stage || exit

# pack NAME DEPENDS: the directory NAME, which may be missing
pack() {
	mkdir -p "$1/DEBIAN"
	printf 'Package: %s\nVersion: 6.8.0-1\nArchitecture: amd64\nMaintainer: none\nDescription: none\n%s' \
		"$1" "${2:+Depends: $2$'\n'}" >"$1/DEBIAN/control"
	dpkg-deb -Znone -b "$1" $repo/pool
}

install -Dm600 "$stock/image" "linux-image-$v/boot/vmlinuz-$v"
pack "linux-image-$v" "linux-modules-$v"
pack linux-image-generic "linux-image-$v, linux-firmware"

mkdir -p "linux-modules-$v/lib/modules/$v/kernel"
cp -r "$stock/lib/modules/$v"/modules.{builtin*,order} "linux-modules-$v/lib/modules/$v"
cp -r "$stock/lib/modules/$v/kernel/crypto" "linux-modules-$v/lib/modules/$v/kernel"
find "linux-modules-$v" -name '*.ko.xz' -exec unxz {} +
find "linux-modules-$v" -name '*.ko' -exec zstd -q --rm {} +
pack "linux-modules-$v"

# Two packages, of which the flavour's depends on the common one
common=linux-headers-${v%-amd64}
mkdir -p "linux-headers-$v/usr/src" "$common"/usr/{src,lib}
cp -a "$stock/usr/src/linux-headers-$v" "linux-headers-$v/usr/src"
sed -i "s|$stock||" "linux-headers-$v/usr/src/linux-headers-$v/Makefile"
cp -a "$stock"/usr/src/*{-common,kbuild*} "$common/usr/src"
cp -a "$stock"/usr/lib/linux-kbuild* "$common/usr/lib"
pack "linux-headers-$v" "$common"
pack "$common"

# The source is only unpacked, so a stand-in will do.
source=linux-source-6.8.0
mkdir -p $source/usr/src/$source tree/$source
touch tree/$source/Kbuild
tar -C tree -cjf $source/usr/src/$source/$source.tar.bz2 $source
ln -s $source/$source.tar.bz2 $source/usr/src/
pack $source
pack linux-source $source

cd $repo || exit
mkdir universe
(cd universe && apt-get download busybox-static kcapi-tools)
apt-ftparchive packages pool >dists/noble/main/binary-amd64/Packages
apt-ftparchive packages universe >dists/noble/universe/binary-amd64/Packages
apt-ftparchive -o APT::FTPArchive::Release::Origin=Ubuntu -o APT::FTPArchive::Release::Suite=noble \
	release dists/noble >Release
export GNUPGHOME=/srv/stage
gpg --batch --passphrase '' --quick-generate-key imitation ed25519
gpg --clearsign -o dists/noble/InRelease Release
gpg --export >/usr/share/keyrings/ubuntu-archive-keyring.gpg
gpgconf --kill gpg-agent

printf 'ID=ubuntu\nVERSION_CODENAME=noble\nUBUNTU_CODENAME=noble\n' >/etc/os-release
echo "deb [signed-by=/usr/share/keyrings/ubuntu-archive-keyring.gpg] file:$repo noble main universe" \
	>/etc/apt/sources.list
apt-get update
