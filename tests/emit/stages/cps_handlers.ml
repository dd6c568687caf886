(* fecho: emit cps *)
let divide a b = a / b
let attempt f x = try f x with Not_found -> raise Exit
let () = print_int (attempt (divide 6) 3)
