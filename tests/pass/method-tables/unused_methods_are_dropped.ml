(* fecho: emit core -O0 --verify *)
(* has: called *)
(* lacks: never sent *)
(* lacks: only from the unsent *)
(* lacks: never made *)
class c = object
  method used = print_endline "called"
  method unused (other : c) = print_endline "never sent"; other#behind
  method behind = print_endline "only from the unsent"
end
class d = object method used = print_endline "never made" end
let () = (new c)#used
