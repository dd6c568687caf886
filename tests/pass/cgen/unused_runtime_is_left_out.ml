(* fecho: emit c *)
(* has: // minor.c: *)
(* lacks: // floats.c: *)
(* lacks: caml_alloc *)
let () = print_string "hello"
