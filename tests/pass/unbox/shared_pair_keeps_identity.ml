(* fecho: emit core -O --verify *)
(* declines: == can see the pair *)
(* has: block[ *)
let[@inline never] check p q = if p == q then fst p else 0
let () = let p = (read_int (), 1) in print_int (check p p + check p (read_int (), 1))
