(* fecho: emit core -O --verify *)
(* declines: adding 0. changes -0. *)
(* has: +. *)
let () = print_float (read_float () +. 0.)
