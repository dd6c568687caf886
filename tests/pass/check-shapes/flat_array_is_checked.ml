(* fecho: emit closures -O --verify *)
(* has: check_shape](a *)
(* then: floats_get(a *)
let f (a : float array) = a.(0)
let _ = Sys.opaque_identity [ f ]
