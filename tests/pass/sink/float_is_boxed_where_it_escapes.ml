(* fecho: emit closures -O --verify --skip check-shapes *)
(* has: if c then *)
(* then: box_float( *)
let f (g : float -> int) c x =
  let y = x *. 2. in
  if c then (print_newline (); g y) else int_of_float y
let _ = Sys.opaque_identity [ f ]
