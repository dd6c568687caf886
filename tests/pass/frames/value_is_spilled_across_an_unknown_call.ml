(* fecho: emit asm *)
(* has: (%rsp) *)
let f g x = g x + x
let _ = Sys.opaque_identity [ f ]
