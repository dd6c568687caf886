(* fecho: emit core -O --verify *)
(* lacks: ping *)
let rec ping n = pong n and pong n = ping n
let () = print_int 1
