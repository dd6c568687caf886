(* fecho: emit ssa *)
(* has: store values *)
(* lacks: load values *)
let f (a : int array) i x = Array.unsafe_set a i x; Array.unsafe_get a i
let _ = Sys.opaque_identity [ f ]
