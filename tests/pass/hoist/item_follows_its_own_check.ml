(* fecho: emit ssa *)
(* has: check k. *)
(* then: load values *)
(* then: b1(i. *)
let f (a : int array) (out : bytes) k =
  for i = 0 to 9 do let x = a.(k) in Bytes.set out i (Char.unsafe_chr x) done
let _ = Sys.opaque_identity [ f ]
