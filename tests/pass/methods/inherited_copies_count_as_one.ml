(* fecho: emit core -O --verify --skip class-switch --skip double-dispatch *)
(* lacks: weight *)
class virtual base w = object method weight : int = w end
class a w = object inherit base w end
class b w = object inherit base w end
let[@inline never] weigh x = x#weight + 1
let () = print_int (weigh (new a (Array.length Sys.argv)) + weigh (new b 2))
