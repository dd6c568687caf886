(* Calls with too few arguments and with too many. *)

let add x y = x + y

let choose double = if double then fun x -> x * 2 else add 1

let twice f x = f (f x)

let () = print_endline (string_of_int (twice (add 10) (choose true 11)))
