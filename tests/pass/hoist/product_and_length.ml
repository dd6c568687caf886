(* fecho: emit ssa *)
(* has: = mul *)
(* then: load fixed *)
(* then: b1(i. *)
let f (a : int array) x y = for i = 0 to 9 do a.(i) <- x * y done
let _ = Sys.opaque_identity [ f ]
