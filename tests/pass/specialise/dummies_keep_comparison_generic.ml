(* fecho: emit core -O --verify *)
(* declines: a string may be a dummy *)
(* has: equal( *)
(* lacks: equal_strings *)
let[@inline never] same a b = a = b
let absent : string = Sys.opaque_identity (Obj.magic 0)
let () = if same absent (read_line ()) || same (read_line ()) "" then print_int 1
