(* fecho: emit closures -O --verify --skip check-shapes *)
(* declines: the result is applied twice, and the first stage prints *)
(* has: closure( *)
let[@inline never] stage n = print_int n; fun m -> n + m
let () =
  let add = stage (read_int ()) and other = stage 2 in
  print_int (add 1 + add 2 + other 3)
