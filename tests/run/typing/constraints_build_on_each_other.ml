(* Each `with` constraint is checked in the light of those before it. *)
module type S = sig
  module M : sig type t type gone val x : t * gone end
  module A : sig type t = M.t end
  type u = A.t
  type row = private [> `A ]
  type v = u
  val get : v -> row
end

module X : S
  with type M.t = int and type u := int and type M.gone := string
  with type v = int and type row = private [> `A | `B ] and type row = [ `A | `B ] = struct
  module M = struct type t = int let x = 1, "one" end
  module A = struct type t = int end
  type row = [ `A | `B ]
  type v = int
  let get n = if n > 0 then `B else `A
end

let () = match X.get (fst X.M.x) with `A -> () | `B -> print_endline (snd X.M.x)
