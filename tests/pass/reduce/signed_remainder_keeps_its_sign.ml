(* fecho: emit ssa *)
(* has: sar *)
(* lacks: mod *)
let f n = n mod 8
let _ = Sys.opaque_identity [ f ]
