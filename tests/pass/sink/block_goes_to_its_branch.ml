(* fecho: emit closures -O --verify --skip check-shapes *)
(* has: if x then *)
(* then: let p = block[0](x, y) *)
let f g x y = let p = (x, y) in if x then g p else 0
let _ = Sys.opaque_identity [ f ]
