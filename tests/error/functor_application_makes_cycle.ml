module type T = sig type t end

module Knot (F : T -> T) = struct
  module rec Self : (T with type t = F(Self).t) = F (Self)
end

module Same (X : T) = X
module Tied = Knot (Same)
