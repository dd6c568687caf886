(* fecho: emit ssa *)
(* has: extend32 *)
let f x y = Int32.add x y < 0l
let _ = Sys.opaque_identity [ f ]
