#!/bin/sh
# How a program asks for backtraces, and what an uncaught exception then prints.
set -eu
[ "$(uname -sm)" = "Linux x86_64" ] || exit 0
unset OCAMLRUNPARAM

expect() {
  cat >expected
  "$@" >actual 2>&1 || true
  grep -v -E ' (Hashtbl|List|Fun)\.' actual | diff -u expected -
}

cat >main.ml <<'END'
let prices : (string, int) Hashtbl.t = Hashtbl.create 8
let price name = Hashtbl.find prices name
let total names = 1 + List.fold_left (fun sum name -> sum + price name) 0 names
let () = at_exit (fun () -> try raise Exit with Exit -> ())
let () = Fun.protect ~finally:flush_all (fun () -> print_int (total [ "tea" ]))
END
cat >trace <<'END'
Fatal error: exception Not_found
Called from Main.price in file "main.ml", line 2, characters 17-41
Called from Main.total.(fun) in file "main.ml", line 3, characters 60-70
Called from Main.total in file "main.ml", line 3, characters 22-79
Called from Main.(fun) in file "main.ml", line 5, characters 61-78
Called from Main in file "main.ml", line 5, characters 9-79
END
for options in -O -O0 "--target c -O0"; do
  # shellcheck disable=SC2086 # Each holds several words.
  "$FECHO" build -g $options main.ml -o main
  expect env OCAMLRUNPARAM=b ./main <trace
  head -n 1 trace | expect ./main
done
expect env OCAMLRUNPARAM=b "$FECHO" run main.ml <trace
expect env OCAMLRUNPARAM=b "$FECHO" run --machine -g main.ml <trace

# `fecho run` reports the user's frames unasked, but the program sees no backtrace.
cat >deep.ml <<'END'
let rec down n = 1 + down (n + 1)
let () = try failwith "no" with _ -> print_string (Printexc.get_backtrace ())
let rec few n = if n = 0 then failwith "end" else 1 + few (n - 1)
let () = print_int (if Array.length Sys.argv > 1 then down 0 else few 3)
END
expect "$FECHO" run deep.ml <<'END'
Fatal error: exception Failure("end")
Raised at file "deep.ml", line 3, characters 30-44, in Deep.few
Called from file "deep.ml", line 3, characters 54-65, in Deep.few (3 times)
Called from file "deep.ml", line 4, characters 66-71, in Deep
END
FECHO_STACK=1M "$FECHO" run deep.ml -- overflow 2>errors || true
grep -q '^Raised at file "deep.ml", line 1, .* in Deep.down ([0-9]* times)$' errors

# The current calls, through a handler that has been inlined; and an exception from C.
cat >stub.c <<'END'
#include <caml/fail.h>
value refuse(value unit) { caml_failwith("from C"); }
END
cat >calls.ml <<'END'
external refuse : unit -> int = "refuse"
let inner () = Printexc.(print_raw_backtrace stdout (get_callstack 3)); 1
let middle () = try 1 + inner () with Exit -> 0
let outer () = 1 + middle ()
let last () = 1 + refuse ()
let () = Printexc.record_backtrace true; ignore (outer ()); ignore (last ())
END
"$FECHO" build calls.ml stub.c
expect ./calls <<'END'
Raised by primitive operation at Calls.inner in file "calls.ml", line 2, characters 52-69
Called from Calls.middle in file "calls.ml", line 3, characters 24-32
Called from Calls.outer in file "calls.ml", line 4, characters 19-28
Fatal error: exception Failure("from C")
Raised by primitive operation at Calls.last in file "calls.ml", line 5, characters 18-27
Called from Calls in file "calls.ml", line 6, characters 67-76
END

# A program that only passes backtraces on records none.
cat >quiet.ml <<'END'
let () = try Fun.protect ~finally:flush_all print_newline
  with e -> Printexc.raise_with_backtrace e (Printexc.get_raw_backtrace ())
END
"$FECHO" emit asm --all quiet.ml >quiet.s
! grep -q 'fecho_trace\|fecho_backtrace' quiet.s
