(* fecho: emit core -O --verify *)
(* declines: the read would move *)
(* lacks: mutable_block[ *)
let rec upto a b = if a > b then [] else let rest = upto (a + 1) b in read_int () :: rest
let () = print_int (List.length (upto 1 (read_int ())))
