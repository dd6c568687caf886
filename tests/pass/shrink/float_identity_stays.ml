(* fecho: emit core -O --verify *)
(* has: +. *)
let () = print_float (read_float () +. 0.)
