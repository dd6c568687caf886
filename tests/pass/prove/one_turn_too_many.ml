(* fecho: emit ssa *)
(* declines: the last index is the length *)
(* has: check *)
let f (a : int array) =
  let sum = ref 0 in
  for i = 0 to Array.length a do sum := !sum + a.(i) done;
  !sum
let _ = Sys.opaque_identity [ f ]
