(* fecho: emit core -O --verify *)
(* lacks: mutable_block[ *)
let[@inline never] total n =
  let sum = ref 0 in
  (try for _ = 1 to n do sum := !sum + read_int () done with End_of_file -> ());
  !sum
let () = print_int (total 3 + total 4)
