(* fecho: emit core -O --verify *)
(* declines: the source forbids it *)
(* has: square *)
let[@inline never] square x = x * x
let () = print_int (square (read_int ()))
