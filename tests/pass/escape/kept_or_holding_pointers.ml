(* fecho: emit closures -O --skip specialise *)
(* declines: each closure is kept, tail-called or holds a pointer *)
(* lacks: stack_ *)
let kept = ref succ
let[@inline never] keep f = kept := f; f 1
let[@inline never] sum_two f = f 1 + f 2
let[@inline never] stored k = 1 + keep (fun n -> n * k)
let[@inline never] in_tail_call k = sum_two (fun n -> n * k)
let[@inline never] over_a_list l = 1 + sum_two (fun n -> List.nth l n)
let () = print_int (stored 1 + stored 2 + in_tail_call 3 + in_tail_call 4)
let () = print_int (over_a_list [ 1; 2; 3 ] + over_a_list [ 4; 5; 6 ] + !kept 0)
