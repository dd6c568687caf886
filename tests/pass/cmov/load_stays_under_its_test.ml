(* fecho: emit ssa *)
(* declines: an arm loads *)
(* has: branch *)
(* lacks: select *)
let f o = 1 + (match o with Some x -> x | None -> 0)
let _ = Sys.opaque_identity [ f ]
