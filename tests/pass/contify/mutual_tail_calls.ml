(* fecho: emit core -O --verify *)
(* has: jump *)
(* lacks: even( *)
(* lacks: odd( *)
let rec even n = n = 0 || odd (n - 1)
and odd n = n <> 0 && even (n - 1)
let () = if even (read_int ()) then print_int 1
