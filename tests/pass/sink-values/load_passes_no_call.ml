(* fecho: emit ssa *)
(* declines: it would keep the record alive *)
(* has: [v2 +8] *)
(* then: call  *)
type t = { a : int; b : int }
let f g { a; b } = if g 0 then print_int a else print_int b
let _ = Sys.opaque_identity [ f ]
