(* fecho: emit core -O --verify *)
(* has: match class_number *)
(* lacks: apply *)
class dog = object method speak = print_endline "barks" end
class cat = object method speak = print_endline "mews" end
let () = (if Array.length Sys.argv = 0 then new dog else new cat)#speak
