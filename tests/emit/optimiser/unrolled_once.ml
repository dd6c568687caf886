(* fecho: emit closures -O *)
let rec depth n = if n = 0 then 0 else 1 + depth (n - 1)
let[@inline never] rec kept n = if n = 0 then 0 else 1 + kept (n - 1)
let () = ignore (Sys.opaque_identity (depth, kept))
