(* fecho: emit ssa *)
(* declines: the comparison reads every bit *)
(* has: extend32 *)
let f x y = Int32.add x y < 0l
let _ = Sys.opaque_identity [ f ]
