(* fecho: emit machine *)
(* has: >= 101 jump *)
(* lacks: jump by *)
let digits = function 10 -> 2 | 100 -> 3 | 1000 -> 4 | 10000 -> 5 | _ -> 0
let () = print_int (digits 100)
