#!/bin/sh
# The flags of ocamlopt that bear on a program's meaning.
set -eu
# shellcheck source=tests/lib/expect.sh
. "$TEST_ROOT/lib/expect.sh"

run() {
  echo "$1" >main.ml
  shift
  "$FECHO" run --machine "$@" main.ml
}

echo 'let name = "ground"' >ground.ml
echo 'module Sub = struct let name = Ground.name ^ "!" end' >prelude.ml
prints 'ground!' run 'print_string name' -open Prelude -open Sub
prints 'ground!' run 'print_string name' -open Prelude.Sub ground.ml prelude.ml
prints 2 run 'print_int (length [1; 2])' -open List
refuses 'Unbound module Nowhere' run '()' -open Nowhere
refuses '-open takes a module' run '()' -open list

prints 'passed' run 'assert (print_string "tested"; false); print_string "passed"' -noassert
prints 'caught' run 'try assert false with Assert_failure _ -> print_string "caught"' -noassert

echo 'let () = print_string "loud" let x = 1' >loud.ml
prints loud run 'module L = Loud'
prints '' run 'module L = Loud module N = Nowhere' -no-alias-deps
grep -q 'Warning 49' stderr || fail "no warning of the missing unit"
prints loud1 run 'module L = Loud;; print_int L.x' -no-alias-deps
refuses 'Nowhere, which is missing' run 'module N = Nowhere;; N.x' -no-alias-deps

prints 1 run 'print_int 1' -principal
