(* fecho: emit core -O0 --verify *)
(* has: self.(2) *)
let make n = object method get = n + 1 end
let () = print_int ((make 1)#get + (make 2)#get)
