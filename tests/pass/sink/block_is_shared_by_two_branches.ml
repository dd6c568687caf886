(* fecho: emit closures -O --verify --skip check-shapes *)
(* declines: a block is never made in two places *)
(* has: let p = block[0](x, y) *)
(* then: if x then *)
let f g h x y = let p = (x, y) in if x then g p else h p
let _ = Sys.opaque_identity [ f ]
