(* Division by a constant agrees with division by the same number when that is not known. *)
let samples d =
  let near n = [ n - 1; n; n + 1; -n - 1; -n; -n + 1 ] in
  List.concat_map near [ 0; d; 7 * d; max_int; max_int / d * d; 1 lsl 29 ]

let[@inline] check d =
  let unknown = Sys.opaque_identity d in
  let agrees n =
    let wide = Int64.(add (shift_left (of_int n) 1) (of_int (n land 1))) in
    let natural = n land max_int in
    n / d = n / unknown
    && n mod d = n mod unknown
    && (n mod d = 0) = (n mod unknown = 0)
    && natural / d = natural / unknown
    && natural mod d = natural mod unknown
    && Int64.(div wide (of_int d) = div wide (of_int unknown))
    && Int64.(rem wide (of_int d) = rem wide (of_int unknown))
  in
  Printf.printf "%d %b\n" d (List.for_all agrees (samples unknown))

let () =
  check 1; check 2; check 3; check 7; check 10; check 15; check 64;
  check 641; check 1000003; check 0x3fffffff; check (-1); check (-6)
