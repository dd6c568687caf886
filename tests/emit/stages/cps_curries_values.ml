(* fecho: emit cps *)
let add x y = x + y
let combine f = f 1 2
let () = print_int (add (combine add) (combine (fun a b -> a * b)))
