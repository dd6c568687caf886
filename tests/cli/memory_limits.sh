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

# Under a cap, the heap and malloc each get most of it in turn. A loop modulo cons still overflows.
cat >shared.ml <<'END'
external malloc : (int [@untagged]) -> (int [@untagged]) = "" "malloc" [@@noalloc]
external free : (int [@untagged]) -> unit = "" "free" [@@noalloc]
let rec down n = if n = 0 then [] else n :: down (n - 1)
let[@tail_mod_cons] rec up n = if n = 0 then [] else n :: up (n + 1)
let fits bytes = let block = malloc bytes in free block; block <> 0
let () =
  Printf.printf "%b " (fits 200_000_000);
  Printf.printf "%d " (Bytes.length (Sys.opaque_identity (Bytes.create 150_000_000)));
  Gc.full_major ();
  Printf.printf "%b " (fits 150_000_000);
  List.iter (fun f -> try ignore (f ()) with Stack_overflow -> print_string "stack ")
    [ (fun () -> down (-1)); (fun () -> up 1) ];
  print_int (List.length (down 3_000_000))
END
for level in -O0 -O; do
  "$FECHO" build $level shared.ml
  [ "$(sh -c 'ulimit -v 400000; exec ./shared')" = "true 150000000 true stack stack 3000000" ]
done
