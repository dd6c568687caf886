(* fecho: emit c *)
(* has: return fecho_start_unwinding(sp, Recursion_can_pause_height_ *)
(* has: switch (value_to_int( *)
type tree = Leaf of int | Wrap of tree | Fork of tree * tree

let rec height = function
  | Leaf n -> n
  | Wrap tree -> 1 + height tree
  | Fork (left, right) -> 1 + max (height left) (height right)

let () = exit (height (Sys.opaque_identity (Leaf 0)))
