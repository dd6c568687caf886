(* fecho: emit ssa *)
(* declines: the choice steers the next load *)
(* has: load values *)
(* lacks: select *)
let rec f (a : int array) x low high =
  if low >= high then low
  else
    let middle = (low + high) / 2 in
    if a.(middle) < x then f a x (middle + 1) high else f a x low middle
let _ = Sys.opaque_identity [ f ]
