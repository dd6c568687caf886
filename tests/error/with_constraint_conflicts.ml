module type Sized = sig type t = int end
module type Wrong = Sized with type t = string
