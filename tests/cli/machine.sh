#!/bin/sh
# The abstract machine runs programs with no other tool, also while the collector is stressed.
set -eu

for program in "$TEST_ROOT"/run/machine/*.ml "$TEST_ROOT"/run/techniques/*.ml; do
  cp "$program" .
  PATH=/nowhere FECHO_STACK=8M "$FECHO" run --machine --verify -w -a "${program##*/}" >out
  diff "${program%.ml}.out" out
done
for program in "$TEST_ROOT"/run/machine/*.ml; do
  FECHO_GC_STRESS=3 "$FECHO" run --machine "$program" | diff "${program%.ml}.out" -
  "$FECHO" run --machine -O "$program" | diff "${program%.ml}.out" -
done

cat >limits.ml <<'END'
external absent : unit -> unit = "absent_function"
let rec deep n = 1 + deep n
let rec grow list = grow (0 :: list)
let () =
  (try ignore (deep 0) with Stack_overflow -> print_string "stack ");
  (try grow [] with Out_of_memory -> print_string "heap ");
  (try absent () with Failure text -> print_string text);
  exit (int_of_string Sys.argv.(1))
END
status=0
FECHO_STACK=1M FECHO_HEAP=8M "$FECHO" run --machine limits.ml -- 7 >out || status=$?
[ $status -eq 7 ]
grep -q '^stack heap .*absent_function' out

: >stubs.c
if "$FECHO" run --machine limits.ml stubs.c 2>errors; then exit 1; fi
grep -q 'cannot link stubs.c' errors

cat >traced.ml <<'END'
let add x y = x + y
let scale k = let factor = k * k in fun n -> factor * n
let () = List.iter print_int [ scale 3 5; (add 1) 2 ]; List.iter (fun f -> ignore (f 0)) [ add 4 ]
END
[ "$("$FECHO" run --machine --trace traced.ml 2>trace)" = 453 ]
grep -q '^scale  *grab 1 .*stack \[k@-1=3\] pending 5 1 mark$' trace
grep -q '^fun .* = factor@1 \* n@-1 .*env \[factor=9\]' trace
grep -q '^add  *grab 2: too few.* pending 4' trace
if grep -q '^iter\|^print_int' trace; then exit 1; fi
