(* A variable keeps its slot through loops and handlers, and a raw number is
   never taken for a pointer. *)
let churn () = ignore (Sys.opaque_identity (List.init 300 string_of_int))

let across_loops n =
  let before = string_of_int n in
  let total = ref 0 in
  for i = 1 to n do
    total := !total + String.length before;
    let outer = [ i; i ] in
    for j = 1 to n do
      total := !total + List.length outer;
      let later = (j, string_of_int j) in
      churn ();
      total := !total + fst later
    done
  done;
  !total

let only_in_handler n =
  let kept = String.make n 'k' in
  try
    churn ();
    failwith "no"
  with Failure text -> kept ^ text

let raw_numbers x =
  let y = x *. 2. and bits = Int64.bits_of_float x in
  let f () = churn (); y +. Int64.float_of_bits bits in
  f () +. (x *. 4.) +. f ()

let parity offset =
  let rec even n = if n = offset then true else (churn (); odd (n - 1))
  and odd n = if n = offset then false else even (n - 1) in
  even

let classify = function
  | 0 | 1 | 2 -> "small"
  | 3 -> "three"
  | 5 -> "five"
  | -1_000_000 -> "low"
  | 4611686018427387903 -> "greatest"
  | -4611686018427387904 -> "least"
  | _ -> "other"

let () =
  Printf.printf "%d %s %g %b\n" (across_loops 12) (only_in_handler 3)
    (raw_numbers 1.5) (parity 2 12);
  [ min_int; min_int + 1; -1_000_000; -1; 0; 2; 3; 4; 5; 6; max_int - 1; max_int ]
  |> List.map classify |> String.concat " " |> print_endline
