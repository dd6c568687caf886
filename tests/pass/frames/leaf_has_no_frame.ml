(* fecho: emit asm *)
(* has: ret *)
(* lacks: subq $8, %rsp *)
let f x y = x + y
let _ = Sys.opaque_identity [ f ]
