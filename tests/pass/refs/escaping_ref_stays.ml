(* fecho: emit core -O --verify *)
(* declines: the reference is returned *)
(* has: mutable_block[ *)
let[@inline never] make n = ref n
let () = print_int !(make 1); incr (make 2)
