#!/bin/sh
# Each teaching stage runs programs as the native build does, optimised or not.
set -eu
techniques=$TEST_ROOT/run/techniques
stubs=$TEST_ROOT/cli/stubs

for stage in cps uncps defun lifted closures; do
  for name in functions_keep_their_identity exceptions_as_second_continuation; do
    "$FECHO" run --verify --stage $stage "$techniques/$name.ml" | diff "$techniques/$name.out" -
  done
  # The optimiser leaves raw floats in parameters, results and closures.
  "$FECHO" run --verify -O --stage $stage "$techniques/power_and_integration.ml" |
    diff "$techniques/power_and_integration.out" -
done

# C calls back into code whose calls never return.
"$FECHO" run --stage defun "$stubs/main.ml" "$stubs/stubs.c" | diff "$stubs/main.out" -

height=$TEST_ROOT/../examples/height.ml
for stage in cps defun; do
  [ "$(FECHO_STACK=256K "$FECHO" run --stage $stage "$height")" = 1000000 ]
done
if FECHO_STACK=256K "$FECHO" run --stage uncps "$height" 2>errors; then exit 1; fi
grep -q Stack_overflow errors

# Nothing in this phrase applies f, but its code is still shown.
printf 'let f n = n + 1;;\n#emit defun;;\n' | "$FECHO" repl | grep -q -F '| F -> apply_cont(k, x + 1)'

# A vast structure lives in globals. An array that a stage made global may become static later.
{
  echo "type t = A : 'a array -> t [@@unboxed]"
  echo 'let a = A [|4L|]'
  echo 'let length () = let (A items) = a in Array.length items'
  echo 'let () = print_int (length ())'
  for i in $(seq 600); do
    echo "let n$i = Sys.opaque_identity $i let () = ignore (Sys.opaque_identity n$i)"
  done
} >vast.ml
for stage in cps uncps defun lifted closures; do
  [ "$("$FECHO" run --verify --stage $stage vast.ml)" = 1 ]
done
