(* fecho: emit core -O --verify *)
(* declines: no shape decides a comparison of lists *)
(* has: equal( *)
let[@inline never] same a b = a = b
let () = if same [ read_int () ] [ 1 ] then print_int 1
