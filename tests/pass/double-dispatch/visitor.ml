(* fecho: emit core -O --verify --skip class-switch *)
(* lacks: accept *)
(* lacks: on_leaf *)
type node = < accept : visitor -> int >
and visitor = < on_leaf : int -> int; on_pair : node -> node -> int >
class leaf n = object method accept (v : visitor) = v#on_leaf n end
class pair a b = object method accept (v : visitor) = v#on_pair a b end
class virtual walker = object (self)
  method virtual on_leaf : int -> int
  method on_pair (a : node) (b : node) = a#accept (self :> visitor) + b#accept (self :> visitor)
end
class sum = object inherit walker method on_leaf n = n end
class count = object inherit walker method on_leaf _ = 1 end
let rec tree n = if n = 0 then new leaf 3 else new pair (tree (n - 1)) (tree (n - 1))
let () =
  let t = tree (Array.length Sys.argv) in
  print_int ((new sum)#on_pair t t + (new count)#on_pair t t)
