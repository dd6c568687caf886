#!/bin/sh
# A marshalled function runs in another process of the same program, and no other program reads it.
set -eu
cat >main.ml <<'ML'
let scale = ref 1.5
let add3 a b c = a + b + c

let make x =
  let y = x *. !scale and long = Int64.of_float x in
  let rec even n = n = 0 || odd (n - 1) and odd n = n <> int_of_float (x -. x) && even (n - 1) in
  (fun z -> y +. z +. Int64.to_float long), even, Sys.opaque_identity add3 1 2, lazy (y *. 2.)

let () =
  if Sys.argv.(1) = "write" then Marshal.to_channel stdout (make (float (Array.length Sys.argv))) [ Closures ]
  else
    match input_value stdin with
    | sum, even, add, later -> Printf.printf "%g %b %d %g\n" (sum 0.25) (even 10) (add 4) (Lazy.force later)
    | exception Failure message -> print_endline (String.sub message 0 32)
ML
sed 's/1\.5/2.5/' main.ml >other.ml
for options in "" "-O0" "--target c -O0" "--machine"; do
  # shellcheck disable=SC2086
  {
    "$FECHO" run $options main.ml -- write >message
    [ "$("$FECHO" run $options main.ml -- read <message)" = "5.25 true 7 6" ]
    [ "$("$FECHO" run other.ml -- read <message)" = "input_value: unknown code module" ]
  }
done

cat >objects.ml <<'ML'
let () =
  let counter = object val mutable count = 1 method next = count <- count + 1; count end in
  let copy : < next : int > = Marshal.from_string (Marshal.to_string counter [ Closures ]) 0 in
  ignore copy#next;
  Printf.printf "%d %d %d" copy#next counter#next (Oo.id copy - Oo.id counter)
ML
[ "$("$FECHO" run objects.ml)" = "3 2 1" ]

# A copy has its own local variables, and shares the items of structures.
cat >state.ml <<'ML'
let counter () = let n = ref 0 in fun () -> incr n; !n
let made = counter ()
let written = let n = ref 0 in fun () -> incr n; !n
let through_item () = written ()
let through_helper = let n = ref 0 in let step () = incr n in fun () -> step (); !n
let recursive = let n = ref 0 in let rec go () = incr n; if !n < 0 then go () else !n in go
let first, _ = let n = ref 0 in (fun () -> incr n; !n), (fun () -> !n)
let chosen = if Array.length Sys.argv > 9 then made else counter ()
type record = { next : unit -> int }
let record = let n = ref 0 in { next = (fun () -> incr n; !n) }
let through_record () = record.next ()
let total = ref 0
let of_global () = incr total; !total

let show (f : unit -> int) =
  let copy : unit -> int = Marshal.from_string (Marshal.to_string f [ Closures ]) 0 in
  let of_copy = copy () in
  Printf.printf "%d%d " of_copy (f ())

let () =
  List.iter show [ made; written; through_item; through_helper; recursive; first; chosen ];
  List.iter show [ record.next; through_record; of_global ]
ML
for options in --verify -O0 --machine; do
  [ "$("$FECHO" run $options state.ml)" = "11 11 23 11 11 11 11 11 23 12 " ]
done
