(* fecho: emit machine *)
(* declines: an argument is missing *)
(* has: enter <add> with *)
let add x y = x + y
let () = print_int (List.hd (List.map (add 1) [ 2 ]))
