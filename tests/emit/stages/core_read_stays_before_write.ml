(* fecho: emit core *)
let swap_in r x = (r := x; x) + !r
let shadow x = let x = x + 1 in let x = x * x in x + x
let () = print_int (swap_in (ref 1) (shadow 2))
