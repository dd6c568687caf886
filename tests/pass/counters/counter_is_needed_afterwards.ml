(* fecho: emit ssa *)
(* declines: the counter is used after the loop *)
(* has: == last. *)
let rec f (a : int array) i last =
  Array.unsafe_set a i 0;
  if i = last then i * last else f a (i + 1) last
let _ = Sys.opaque_identity [ f ]
