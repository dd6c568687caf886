(* fecho: emit core --verify *)
(* has: poll *)
let apply f x = f x
let () = Sys.catch_break true; apply print_int 1
