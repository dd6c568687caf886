(* fecho: emit core -O --verify --skip specialise *)
(* lacks: apply *)
(* lacks: Twice *)
module Twice (F : sig val f : int -> int end) = struct let g x = F.f (F.f x) end
module A = Twice (struct let f x = x + 1 end)
module B = Twice (struct let f x = x * 3 end)
let () = print_int (A.g (B.g (read_int ())))
