(* fecho: emit core -O --verify *)
(* lacks: equal( *)
let[@inline never] same a b = a = b
let () = if same (read_int ()) 1 && same (read_float ()) 2. then print_int 1
