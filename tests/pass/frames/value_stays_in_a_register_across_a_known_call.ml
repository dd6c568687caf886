(* fecho: emit asm *)
(* has: call *)
(* lacks: (%rsp) *)
let[@inline never] triple x = 3 * x
let f x y = triple x + triple y + x
let _ = Sys.opaque_identity [ f ]
