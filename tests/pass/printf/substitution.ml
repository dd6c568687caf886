(* fecho: emit core *)
(* has: %(%d%) *)
(* lacks: write_int *)
let () = Printf.printf "%d %(%d%)" 1 "%x" 2
