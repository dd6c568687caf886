module Pair : sig
  val first : 'a * 'b -> 'a
end = struct
  let first (a, _) = a + 0
end
