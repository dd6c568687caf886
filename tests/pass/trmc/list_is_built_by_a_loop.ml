(* fecho: emit core -O --verify *)
(* has: mutable_block[ *)
let rec upto a b = if a > b then [] else a :: upto (a + 1) b
let () = print_int (List.length (upto 1 (read_int ())))
