#!/bin/sh
# What fecho 0.1 and OCaml marshalled opens, whole, and so does what this fecho marshals.
set -eu
stored=$TEST_ROOT/stored

"$FECHO" build "$stored/containers.ml" -o containers
./containers write own.bin
for data in own.bin "$stored"/containers.*.bin; do
  ./containers read "$data" | diff "$stored/containers.out" -
done
old=$stored/containers.fecho-0.1.bin
FECHO_GC_STRESS=50 ./containers read "$old" | diff "$stored/containers.out" -
"$FECHO" run --machine "$stored/containers.ml" -- read "$old" | diff "$stored/containers.out" -

"$FECHO" build "$stored/others.ml" -o others
./others read "$stored/others.fecho-0.1.bin" | diff "$stored/others.out" -

"$FECHO" build --ocaml 5.3 "$stored/others.ml" -o others
./others write own.bin
for data in own.bin "$stored/others.ocaml-5.3.bin"; do
  ./others read "$data" | diff "$stored/others.out" -
done
