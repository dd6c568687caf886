module type Store = sig
  module Key : sig type t val show : t -> string end
  type 'a cell
  module type Reader
  val find : Key.t -> int cell
end

module type Simple =
  Store
  with type Key.t := string
   and type 'a cell := 'a list * bool
   and module type Reader := sig end

module type Local = sig
  type pair := int * int
  module S := String
  val swap : pair -> pair
  val name : S.t
end

module Both : sig include Simple include Local end = struct
  let name = "both"
  let swap (a, b) = (b, a)
  let find key = ([ String.length key ], true)
  module Key = struct let show = String.uppercase_ascii end
end

let () =
  Printf.printf "%s %d %d\n" (Both.Key.show Both.name)
    (List.hd (fst (Both.find "abc")))
    (fst (Both.swap (1, 2)))
