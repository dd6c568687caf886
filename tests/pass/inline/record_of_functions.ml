(* fecho: emit core -O *)
(* has: "leaf" *)
(* These call each other only through the record, so inlining must stop by
   itself. *)
type tree = Leaf | Node of tree list * tree list * tree option

type visitor = {
  tree : visitor -> tree -> unit;
  trees : visitor -> tree list -> unit;
}

let default =
  let trees self = List.iter (self.tree self)
  and tree self = function
    | Leaf -> print_string "leaf"
    | Node (left, right, extra) ->
      self.trees self left;
      self.trees self right;
      Option.iter (self.tree self) extra
  in
  { tree; trees }

let () = default.tree default (Sys.opaque_identity Leaf)
