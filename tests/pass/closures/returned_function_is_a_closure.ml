(* fecho: emit closures -O --verify --skip check-shapes *)
(* has: closure( *)
let[@inline never] adder n = Some (fun m -> n + m)
let () = ignore (Sys.opaque_identity (adder 1, adder 2))
