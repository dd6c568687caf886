(* fecho: emit core -O --verify --skip class-switch --skip double-dispatch *)
(* has: barks *)
(* lacks: speak *)
(* lacks: mews *)
class dog = object method speak = print_endline "barks" end
class cat = object method speak = print_endline "mews" end
let () = ignore (Sys.opaque_identity (new cat)); (new dog)#speak
