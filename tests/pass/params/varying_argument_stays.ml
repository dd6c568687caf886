(* fecho: emit core -O --verify *)
(* has: step *)
let rec count step n = if n <= 0 then 0 else 1 + count step (n - step)
let () = print_int (count 7 (read_int ()) + count 8 (read_int ()))
