(* fecho: emit ssa *)
(* has: branch c. *)
(* then: a.v4 = load *)
type t = { a : int; b : int }
let f g { a; b } c = if c then g a else g (b + 1)
let _ = Sys.opaque_identity [ f ]
