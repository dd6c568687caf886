#!/bin/sh
# The toplevel runs handlers and finalisers, and the MIPS target says that it has no signals.
set -eu
"$FECHO" repl >session 2>&1 <<'END'
let has_run = ref false;;
Gc.finalise (fun _ -> has_run := true) (Bytes.create 1);;
while not !has_run do ignore (Array.make 10_000 0) done; print_endline "was finalised";;
Sys.set_signal Sys.sigalrm (Sys.Signal_handle (fun _ -> raise Exit));;
let rec spin () = spin ();;
try ignore (Unix.setitimer ITIMER_REAL { it_value = 0.01; it_interval = 0. }); spin ()
with Exit -> print_endline "was interrupted";;
END
grep -q 'was finalised$' session
grep -q 'was interrupted$' session

printf 'let () = print_string "first"\nlet () = Sys.catch_break true\n' >handles.ml
if "$FECHO" emit mips handles.ml >/dev/null 2>errors; then exit 1; fi
grep -q 'line 2\|handles.ml:2' errors
grep -q 'The mips target lacks' errors
echo 'let () = Gc.finalise ignore (ref 0); ignore (Gc.create_alarm ignore)' >finalises.ml
for level in -O -O0; do "$FECHO" emit mips $level finalises.ml >/dev/null; done
