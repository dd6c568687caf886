module type Switch = sig type t = On | Off end
module type Wrong = Switch with type t = string
