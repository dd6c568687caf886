(* fecho: emit ssa *)
(* declines: the call may collect *)
(* has: reserve 16 *)
(* has: reserve 24 *)
(* lacks: reserve 40 *)
let f g x = let y = g (Some x) in (y, y)
let _ = Sys.opaque_identity [ f ]
