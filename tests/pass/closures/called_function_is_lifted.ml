(* fecho: emit closures -O --verify --skip check-shapes *)
(* lacks: closure( *)
let[@inline never] outer base =
  let rec depth n = if n = 0 then base else 1 + depth (n - 1) in
  depth base + 1
let () = print_int (outer (read_int ()) + outer 2)
