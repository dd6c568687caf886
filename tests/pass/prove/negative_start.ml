(* fecho: emit ssa *)
(* declines: the first index is negative *)
(* has: check *)
let f (a : int array) =
  let sum = ref 0 in
  for i = -1 to Array.length a - 1 do sum := !sum + a.(i) done;
  !sum
let _ = Sys.opaque_identity [ f ]
