module Fresh () = struct type t end
module Outer (X : sig end) = Fresh ()
