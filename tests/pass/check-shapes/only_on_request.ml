(* fecho: emit closures -O *)
(* declines: it is for --verify *)
(* has: floats_get(a *)
(* lacks: fecho_check_shape *)
let f (a : float array) = a.(0)
let _ = Sys.opaque_identity [ f ]
