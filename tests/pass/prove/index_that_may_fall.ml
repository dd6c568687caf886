(* fecho: emit ssa *)
(* declines: the index has no lower bound *)
(* has: check *)
let f s =
  let rec find i =
    if i >= String.length s then -1 else if s.[i] = ' ' then i else find (i - 1)
  in
  find 0
let _ = Sys.opaque_identity [ f ]
