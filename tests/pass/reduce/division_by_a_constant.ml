(* fecho: emit ssa *)
(* has: mul_high *)
(* lacks: = div *)
let f n = n / 10
let _ = Sys.opaque_identity [ f ]
