#!/bin/sh
# The standard channels know their positions in files that the shell has already used.
set -eu
cat >positions.ml <<'END'
let () =
  let start = pos_in stdin and written = pos_out stdout in
  let first = input_line stdin in
  (try while true do ignore (input_line stdin) done with End_of_file -> ());
  seek_in stdin start;
  let again = input_line stdin in
  print_string "----";
  seek_out stdout (written + 1);
  Printf.printf "%d %d %s %s %d %d\n" start written first again (pos_in stdin) (pos_out stdout)
END
printf 'header\none\ntwo\n' >input
"$FECHO" build positions.ml
{ read -r _; printf 'abc'; ./positions; } <input >output
[ "$(cat output)" = "abc-7 3 one one 11 4" ]
