(* fecho: emit ssa *)
(* has: load values *)
(* lacks: check *)
let f (a : int array) =
  let sum = ref 0 in
  for i = 0 to Array.length a - 1 do sum := !sum + a.(i) done;
  !sum
let _ = Sys.opaque_identity [ f ]
