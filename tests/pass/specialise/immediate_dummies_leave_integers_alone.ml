(* fecho: emit core -O --verify *)
(* has: a < b *)
let[@inline never] below a b = a < b
let absent : int = Sys.opaque_identity (Obj.magic ())
let () = if below absent (read_int ()) then print_int 1
let () = if below (read_line ()) "text" then print_int 2
