#!/bin/sh
# An installation works from any folder, after being moved, and uninstalls without a trace.
set -eu
# shellcheck source=tests/lib/expect.sh
. "$TEST_ROOT/lib/expect.sh"

here=$PWD
build=$(dirname "$FECHO")/..
(cd "$TEST_ROOT/.." && packaging/install.sh "$build" "$here/first place")
mv "first place" second
ln -s second/bin/fecho link
echo 'let () = Printf.printf "%d" (List.length [1; 2])' >main.ml
prints 2 ./link run main.ml
[ -s second/share/man/man1/fecho.1 ]

cp second/bin/fecho alone
refuses 'Cannot find the standard library' ./alone check main.ml

"$TEST_ROOT/../packaging/install.sh" --remove second
prints '' find second -type f
