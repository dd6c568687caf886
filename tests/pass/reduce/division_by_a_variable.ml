(* fecho: emit ssa *)
(* declines: the divisor is unknown *)
(* has: = div *)
(* has: check *)
(* lacks: mul_high *)
let f n d = n / d
let _ = Sys.opaque_identity [ f ]
