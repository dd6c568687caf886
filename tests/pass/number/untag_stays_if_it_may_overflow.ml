(* fecho: emit ssa *)
(* declines: tagging may lose a bit *)
(* has: untag *)
let f n = float (Int64.to_int n)
let _ = Sys.opaque_identity [ f ]
