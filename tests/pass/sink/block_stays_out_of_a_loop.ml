(* fecho: emit closures -O --verify --skip check-shapes *)
(* declines: each turn would make another block *)
(* has: let p = block[0](x, y) *)
(* then: join rec loop *)
let f g x y = let p = (x, y) in for _ = 1 to 9 do g p done
let _ = Sys.opaque_identity [ f ]
