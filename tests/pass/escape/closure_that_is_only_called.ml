(* fecho: emit closures -O --skip specialise *)
(* has: stack_closure *)
let[@inline never] sum_two f = f 1 + f 2
let[@inline never] scaled k = 1 + sum_two (fun n -> n * k)
let () = print_int (scaled (Sys.opaque_identity 3) + scaled 4 + sum_two succ)
