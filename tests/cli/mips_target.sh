#!/bin/sh
# A program in SPIM has arguments, streams, files and limits, and is refused what SPIM cannot do.
set -eu
# shellcheck source=tests/lib/need.sh
. "$TEST_ROOT/lib/need.sh"
# shellcheck source=tests/lib/expect.sh
. "$TEST_ROOT/lib/expect.sh"

printf 'let () = print_string "x"\nlet () = Sys.remove "file"\n' >removes.ml
refuses "The mips target lacks the primitive fecho_file_remove" "$FECHO" build --target mips removes.ml
refuses 'File "removes.ml", line 2' "$FECHO" emit mips removes.ml
[ ! -e removes.s ] || fail "a refused program was written"
printf 'external beep : unit -> unit = "beep"\nlet () = beep ()\n' >stub.ml
refuses "lacks the primitive beep" "$FECHO" emit mips stub.ml
echo 'let () = print_int 2000000000' >wide.ml
refuses "exceeds the range" "$FECHO" emit mips wide.ml

need spim
cat >main.ml <<'END'
let rec endless n = 1 + endless (n + 1) lxor n
let rec hoard list = hoard (Sys.opaque_identity (Some 1 :: list))
let () =
  let file = open_out Sys.argv.(1) in
  output_string file (read_line ());
  close_out file;
  Printf.printf "%d %s %s %s " max_int (input_line (open_in Sys.argv.(1))) Sys.argv.(2)
    (Sys.getenv "GREETING");
  (try print_int (endless 0) with Stack_overflow -> print_string "stack ");
  (try hoard [] with Out_of_memory -> print_string "heap ");
  (try ignore (Sys.opaque_identity (Array.make 200_000 0)) with Out_of_memory -> print_string "array ");
  (try ignore (open_in "absent") with Sys_error _ -> print_string "absent");
  exit 3
END
for level in -O -O0; do
  got=$(echo typed | GREETING=hello "$FECHO" run --target mips $level main.ml -- "a file" -x || echo " $?")
  [ "$got" = "1073741823 typed -x hello stack heap array absent 3" ] || fail "$level printed $got"
done

echo 'let () = failwith "no"' >raises.ml
refuses 'Fatal error: exception Failure("no")' "$FECHO" run --target mips raises.ml

echo 'let () = print_int (Array.length (Sys.opaque_identity (Array.make 200_000 0)))' >roomy.ml
prints 200000 env FECHO_HEAP=4M "$FECHO" run --target mips roomy.ml

# More code and data than SPIM takes by default, with branches across all of the code.
awk 'BEGIN {
  print "let total = ref 0 let[@inline never] add s = total := !total + String.length s"
  print "let () = for _ = 1 to Sys.opaque_identity 2 do"
  for (i = 0; i < 6000; i++) printf "add \"line %020d\";\n", i
  print "done; print_int !total"
}' >large.ml
prints 300000 "$FECHO" run --target mips large.ml
prints "" "$FECHO" build --target mips large.ml
options=$(sed -n 's/^Hint: Run it with: spim \(.*\) -file FILE$/\1/p' stderr)
# shellcheck disable=SC2086
[ "$(spim $options -file large.s | tail -n 1)" = 300000 ] || fail "spim $options did not run it"
