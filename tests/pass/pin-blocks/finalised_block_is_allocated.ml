(* fecho: emit core -O --verify *)
(* has: mutable_block[ *)
let pair a b = let p = (a, b) in Gc.finalise ignore p; p
let () = print_int (fst (pair 1 2))
