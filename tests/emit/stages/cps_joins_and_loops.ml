(* fecho: emit cps *)
let double x = 2 * x
let kept b = 1 + if b then 2 else 3
let shared b = 1 + if b then double 2 else 3
let repeat f n = for i = 1 to n do f i done
let () = repeat print_int (kept true + shared false)
