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

program='let omega f = f f;; print_int (omega (fun _ -> 1))'
refuses 'occurs inside' run "$program"
prints 1 run "$program" -rectypes
prints 3 run 'type stream = unit -> int * stream
let rec from n : stream = fun () -> n, from (n + 1)
let rec eat _ = eat;; let _ = eat 1 2;; print_int (fst (snd (from 2 ()) ()))' -rectypes
echo 'let rec eat _ = eat' >main.ml
prints "val eat : 'b -> 'a as 'a" "$FECHO" check -i -rectypes main.ml
refuses 'is cyclic' run "type 'a id = 'a and t = t id" -rectypes
refuses 'cannot be applied' run 'let rec eat ~x = eat;; eat 1' -rectypes

program='let sub ~x ~y = x - y let apply (f : int -> int -> int) = f 5 3;; print_int (apply sub)'
refuses 'x:int -> y:int -> int' run "$program"
prints 2 run "$program" -nolabels
prints 2 run 'let sub ?(by = 1) ~x ~y = by * (x - y) let from5 = sub 5;; print_int (from5 ~y:3)' -nolabels
refuses 'cannot be applied with label ~y' run 'let sub ~x ~y = x - y;; sub ~y:3 ~x:5' -nolabels

prints 1 run 'print_int 1' -principal
