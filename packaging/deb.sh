#!/bin/sh
# Packs a build as BUILD/fecho_VERSION_ARCHITECTURE.deb. Run it from the top of the tree.
#   deb.sh BUILD VERSION
set -eu
command -v dpkg-deb >/dev/null || { echo "making a Debian package needs dpkg-deb" >&2; exit 2; }
architecture=$(dpkg --print-architecture)
package=$1/fecho_$2_$architecture.deb
root=$(mktemp -d)
trap 'rm -rf "$root"' EXIT
umask 022
# shellcheck source=packaging/epoch.sh
. packaging/epoch.sh

packaging/install.sh "$1" "$root/usr"
strip "$root/usr/bin/fecho"
gzip -9 -n "$root/usr/share/man/man1/fecho.1"
mv "$root/usr/share/doc/fecho/LICENSE" "$root/usr/share/doc/fecho/copyright"

libc=$(getconf GNU_LIBC_VERSION)
kilobytes=$(($(find "$root" -type f -exec cat {} + | wc -c) / 1024))
mkdir "$root/DEBIAN"
cat >"$root/DEBIAN/control" <<END
Package: fecho
Version: $2
Architecture: $architecture
Maintainer: ${MAINTAINER:-The fecho authors <fecho@localhost>}
Installed-Size: $kilobytes
Depends: libc6 (>= ${libc#* }), gcc | c-compiler, libc6-dev
Suggests: clang, lld, wasi-libc, nodejs, spim, graphviz
Section: ocaml
Priority: optional
Description: whole-program optimising compiler for OCaml
 fecho compiles unmodified OCaml, as one whole program, to native code,
 portable C, WebAssembly or MIPS assembly. It needs no OCaml installation.
END
(cd "$root" && find usr -type f | LC_ALL=C sort | xargs -d '\n' md5sum >DEBIAN/md5sums)

chmod 755 "$root"
find "$root" -exec touch -d "@$SOURCE_DATE_EPOCH" {} +
dpkg-deb --root-owner-group -Zgzip --build "$root" "$package" >/dev/null
echo "$package"
