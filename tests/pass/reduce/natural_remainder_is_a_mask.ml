(* fecho: emit ssa *)
(* has: and *)
(* lacks: sar *)
(* lacks: mod *)
let f n = if n >= 0 then n mod 8 else 0
let _ = Sys.opaque_identity [ f ]
