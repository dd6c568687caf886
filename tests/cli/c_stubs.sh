#!/bin/sh
# Stubs allocate, raise, call back and are finalised as under ocamlopt, natively and through C.
set -eu
stubs=$TEST_ROOT/cli/stubs

"$FECHO" build "$stubs/main.ml" "$stubs/stubs.c" -o default
CFLAGS="-O1 -Wall -Wextra -Werror" "$FECHO" build --target c "$stubs/main.ml" "$stubs/stubs.c" -o through_c
for program in default through_c; do
  ./$program | diff "$stubs/main.out" -
  FECHO_GC_STRESS=7 ./$program | diff "$stubs/main.out" -
done

echo 'external absent : unit -> unit = "absent_function" let () = absent ()' >absent.ml
if "$FECHO" build absent.ml 2>errors; then exit 1; fi
grep -q absent_function errors
[ ! -e absent ]
