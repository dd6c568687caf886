(* fecho: emit machine *)
(* has: code copy *)
(* then: last@1.1 <-  *)
let[@tail_mod_cons] rec copy = function [] -> [] | x :: rest -> x :: copy rest
let () = print_int (List.hd (copy [ 1 ]))
