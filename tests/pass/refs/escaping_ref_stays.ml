(* fecho: emit core -O --verify *)
(* has: mutable_block[ *)
let[@inline never] make n = ref n
let () = print_int !(make 1); incr (make 2)
