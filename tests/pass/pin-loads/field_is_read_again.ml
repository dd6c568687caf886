(* fecho: emit core -O --verify *)
(* has: mutable_field *)
let[@inline never] first p = Gc.finalise ignore p; fst p
let () = print_int (first (Sys.opaque_identity (1, 2)))
