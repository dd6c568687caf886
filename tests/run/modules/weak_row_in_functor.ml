(* The weak row of [show] is settled by the first constraint, and each
   constraint must then see the tag's argument as its own type. *)
module type Input = sig
  type t
  val show : unit -> [< `One of t | `None ] list -> string
end

module Make (X : Input) = struct
  type item = X.t
  let show = X.show ()
end

module type Maker = functor (X : Input) -> sig
  type item = X.t
  val show : [ `One of item | `None ] list -> string
end

module First : Maker = Make
module Second : Maker = Make

module Count = Second (struct
    type t = int
    let show () items = string_of_int (List.length items)
  end)

let () = print_endline (Count.show [ `One 1; `None ])
