(* fecho: emit core -O --verify *)
(* has:  /  *)
let () = ignore (1 / read_int ())
