(* fecho: emit mips *)
(* has: # adder (step in $a0) *)
(* has: # closure field 1 <- step *)
(* has: # step = closure field 1 *)
(* has: 0($sp): first *)
(* has: # save first *)
(* has: # reload first *)
(* has: # tail call *)
let[@inline never] adder step = Sys.opaque_identity (fun x -> x + step)

let[@inline never] rec weigh = function
  | [] -> 1
  | first :: rest -> adder (weigh rest) first

let () = print_int (weigh (Sys.opaque_identity [ 1; 2 ]))
