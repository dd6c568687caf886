(* fecho: emit ssa *)
(* has: store bytes *)
(* lacks: extend32 *)
let f b x y z = Bytes.set_int32_ne b 0 Int32.(add (add x y) z)
let _ = Sys.opaque_identity [ f ]
