(* fecho: check -i *)
module type Ordered = sig type t val compare : t -> t -> int end
module type Sorter = Ordered -> sig end
module type Ints = Ordered with type t := int

module Pair (A : Ordered) (B : Ordered) = struct
  type t = A.t * B.t
  let compare (a, b) (c, d) = if A.compare a c = 0 then B.compare b d else 1
end

module Fresh () = struct type t end
module Point = Pair (Int) (struct type t = char let compare = Char.compare end)
module Text = String

module rec Even : sig val test : int -> bool end = struct
  let test n = n = 0 || Odd.test (n - 1)
end
and Odd : sig val test : int -> bool end = struct
  let test n = n <> 0 && Even.test (n - 1)
end

open struct type hidden = int let unseen = 1 end
let seen : hidden = unseen
let packed = (module Int : Ordered with type t = int)
