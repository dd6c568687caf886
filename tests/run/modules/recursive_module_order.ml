(* A module that holds plain values runs after the modules that it uses. *)
module rec Total : sig val value : int end = struct
  let () = print_endline "Total"
  let value = Base.value + 1
end

and Base : sig val value : int val later : unit -> int end = struct
  let () = print_endline "Base"
  let value = 41
  let later () = Reader.read ()
end

and Reader : sig val read : unit -> int val cached : int Lazy.t end = struct
  let () = print_endline "Reader"
  let read () = Total.value
  let cached = lazy (Base.later () * 2)
end

let () = Printf.printf "%d %d\n" (Base.later ()) (Lazy.force Reader.cached)

(* Within its own body, a type is known to be the one that the group sees. *)
module rec Tree : sig
  type t
  val leaf : unit -> t
  val node : t list -> t
  val size : t -> int
  val compare : t -> t -> int
end = struct
  type t = Leaf | Node of Forest.t
  let leaf () = Leaf
  let node trees = Node (Forest.of_list trees)
  let rec size = function
    | Leaf -> 1
    | Node forest -> Forest.fold (fun tree n -> size tree + n) forest 1
  let compare a b = Int.compare (size a) (size b)
end

and Forest : (Set.S with type elt = Tree.t) = Set.Make (Tree)

let () =
  Printf.printf "%d\n" Tree.(size (node [ leaf (); leaf (); node [ leaf () ] ]))
