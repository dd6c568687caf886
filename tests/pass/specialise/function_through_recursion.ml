(* fecho: emit core -O --verify *)
(* lacks: apply *)
type t = Leaf | Node of t * int * t
let rec build n = if n = 0 then Leaf else Node (build (n - 1), n, build (n - 1))
let rec fold f acc = function
  | Leaf -> acc
  | Node (l, x, r) -> f (fold f (fold f acc l) r) x
let tree = build (read_int ())
let () = print_int (fold ( + ) 0 tree + fold max 0 tree)
