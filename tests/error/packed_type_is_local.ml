module type Box = sig type t end
let box = (module struct type t = A end : Box with type t = 'a)
