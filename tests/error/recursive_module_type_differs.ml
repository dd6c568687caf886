module rec A : sig type t = int end = struct type t = Zero end
