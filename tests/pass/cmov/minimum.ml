(* fecho: emit ssa *)
(* has: select *)
(* lacks: branch *)
let f (x : int) y = 1 + (if x < y then x else y)
let _ = Sys.opaque_identity [ f ]
