(* fecho: emit core -O --verify *)
(* has: first *)
(* has: second *)
let a = object method run = print_endline "first" end
let b = object method run = print_endline "second" end
let () = (Sys.opaque_identity [| a; b |]).(0)#run
