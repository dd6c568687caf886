(* fecho: emit ssa *)
(* has: add *)
(* lacks: untag *)
let f s t = Bytes.unsafe_set s 0 (Char.unsafe_chr (Char.code (Bytes.unsafe_get t 0) + 1))
let _ = Sys.opaque_identity [ f ]
