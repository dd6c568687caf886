(* fecho: emit core *)
(* has: write_int *)
(* has: fixed *)
(* lacks: %d *)
let () = Printf.printf "%d: %.2f\n" 1 2.
let label = Printf.sprintf "item %d"
