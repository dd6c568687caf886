(* fecho: emit core -O --verify --skip class-switch --skip double-dispatch *)
(* declines: two functions can answer *)
(* has: apply  *)
class dog = object method speak = print_endline "barks" end
class cat = object method speak = print_endline "mews" end
let () = (if Array.length Sys.argv = 0 then new dog else new cat)#speak
