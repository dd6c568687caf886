#!/bin/sh
# The package is reproducible, and what it holds runs from an empty prefix.
set -eu
# shellcheck source=tests/lib/expect.sh
. "$TEST_ROOT/lib/expect.sh"
# shellcheck source=tests/lib/need.sh
. "$TEST_ROOT/lib/need.sh"
need dpkg-deb strip

here=$PWD
mkdir built
cp -R "$(dirname "$FECHO")" "$(dirname "$FECHO")/../lib" built
pack() { (cd "$TEST_ROOT/.." && packaging/deb.sh "$here/built" 1.0); }
mv "$(pack)" first.deb
cmp first.deb "$(pack)"
rm -r built

dpkg-deb --extract first.deb prefix
expected=$("$FECHO" run "$TEST_ROOT/../examples/hello.ml")
[ -n "$expected" ]
prints "$expected" prefix/usr/bin/fecho run prefix/usr/share/doc/fecho/examples/hello.ml
