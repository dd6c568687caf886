module Wrap (X : sig type t val x : t end) = struct let y = X.x end
module Wrapped = Wrap (struct type t = A let x = A end)
