(* fecho: emit ssa *)
(* has: local *)
let[@inline never] bump (counter : int ref) = incr counter
let f n = let counter = ref n in bump counter; !counter
let _ = Sys.opaque_identity [ f ]
