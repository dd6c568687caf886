(* fecho: emit ssa *)
(* declines: the arrays may be one *)
(* has: load values *)
let f (a : int array) b i x =
  Array.unsafe_set a i x;
  Array.unsafe_set b i 0;
  Array.unsafe_get a i
let _ = Sys.opaque_identity [ f ]
