(* fecho: emit ssa *)
(* has: reserve 40 *)
let f x y = (Some x, y)
let _ = Sys.opaque_identity [ f ]
