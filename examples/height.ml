(* The height of a tree. Its recursion is as deep as the tree, unless it is
   put in continuation-passing style. *)

type tree = Leaf | Node of tree * tree

let rec height tree =
  match tree with
  | Leaf -> 0
  | Node (left, right) ->
    let a = height left in
    let b = height right in
    1 + if a > b then a else b

let rec comb n tree = if n = 0 then tree else comb (n - 1) (Node (tree, Leaf))

let () = print_endline (string_of_int (height (comb 1_000_000 Leaf)))
