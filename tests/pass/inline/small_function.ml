(* fecho: emit core -O --verify *)
(* lacks: square *)
let square x = x * x
let () = print_int (square (read_int ()) + square (read_int ()))
