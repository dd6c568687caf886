(* Calls with too many, too few or misplaced arguments. *)
let add a b = a + b
let add_pair (a, b) = a + b
let pad ~width ?(fill = ' ') text = text ^ String.make width fill

let a = add (1, 2 + 3)
let b = add_pair 1 2
let c = succ (add 1)
let d = print_int List.length [ 1 ]
let e = pad ~widht:3 "a"
let f = List.iter (fun x y -> ()) [ 1 ]
let g = List.iter (fun x -> add x 1) [ 1 ]
let h : count:int -> int = fun n -> n
let () = print_newline
let even n = n = 0 || odd (n - 1) and odd n = n > 0 && even (n - 1)
