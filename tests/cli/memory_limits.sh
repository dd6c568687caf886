#!/bin/sh
# Under any cap on memory a program starts, and running out raises an exception that it survives.
set -eu
cat >greedy.ml <<'END'
let rec grow kept = grow (Sys.opaque_identity (Array.make 20 kept |> Obj.repr))
let rec descend n = 1 + descend (n + 1) lxor n
let () =
  (try grow (Obj.repr 0) with Out_of_memory -> print_string "heap ");
  (try print_int (descend 0) with Stack_overflow -> print_string "stack ");
  (try ignore (Sys.opaque_identity (Bytes.create (1 lsl 40)))
   with Out_of_memory -> print_string "block ");
  print_int (List.length (List.init 10_000 string_of_int));
  grow (Obj.repr 0)
END
"$FECHO" build greedy.ml -o default
CFLAGS=-O1 "$FECHO" build --target c greedy.ml -o through_c

expect_survival() {
  [ "$("$@" 2>errors || echo " $?")" = "heap stack block 10000 2" ]
  grep -q 'exception Out_of_memory' errors
}

for program in ./default ./through_c; do
  expect_survival env FECHO_HEAP=16M FECHO_STACK=1M $program
  expect_survival sh -c "ulimit -v 100000; exec $program"
  expect_survival sh -c "ulimit -v 30000; exec $program"

  if FECHO_HEAP=plenty $program 2>errors; then exit 1; fi
  grep -q 'FECHO_HEAP must be a number' errors
done
