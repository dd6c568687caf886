#!/bin/sh
# An uncaught exception says where it was raised: under `fecho run`, or if OCAMLRUNPARAM has b.
set -eu
[ "$(uname -sm)" = "Linux x86_64" ] || exit 0

cat >main.ml <<'END'
exception Mine
let[@inline never] direct () = raise Mine
let[@inline never] fails () = failwith "no"
let[@inline never] indexes i = [| 1; 2 |].(i)
let[@inline never] divides i = 1 / i
let[@inline never] passes_on () = try direct () with Not_found -> 0
let[@inline never] again () = try direct () with e -> raise e
let () = at_exit (fun () -> try direct () with Mine -> ())
let () = try ignore (divides 0) with Division_by_zero -> ()
let () = print_int (match Sys.argv.(1) with
  | "direct" -> direct ()
  | "fails" -> fails ()
  | "indexes" -> indexes (Array.length Sys.argv)
  | "divides" -> divides (Array.length Sys.argv - 2)
  | "passes_on" -> passes_on ()
  | "again" -> again ()
  | "protected" -> Fun.protect ~finally:ignore fails
  | "outermost" -> raise Exit
  | _ -> Char.code Sys.argv.(1).[100])
END

expect_line() {
  OCAMLRUNPARAM=s=1M,b ./main "$1" 2>errors || true
  [ "$(tail -n 1 errors)" = "Raised at file \"main.ml\", line $2" ] || {
    echo "$1 is not at line $2: $(cat errors)"
    exit 1
  }
}

for level in -O0 -O; do
  "$FECHO" build $level main.ml -o main
  expect_line direct 2
  expect_line fails 3
  expect_line indexes 4
  expect_line divides 5
  expect_line passes_on 2
  expect_line again 7
  expect_line protected 3
  expect_line outermost 18
  expect_line other 19
done

OCAMLRUNPARAM='' ./main direct 2>errors || true
[ "$(cat errors)" = "Fatal error: exception Main.Mine" ]
"$FECHO" run main.ml -- direct 2>errors || true
grep -q 'Raised at file "main.ml", line 2' errors
