(* fecho: emit core -O --verify --skip class-switch --skip double-dispatch *)
(* has: 7919 *)
(* lacks: area *)
(* lacks: link *)
module Make (X : sig val factor : int end) = struct
  class square side = object method area = side * X.factor end
end
module M = Make (struct let factor = 7919 end)
let[@inline never] twice shape = 2 * shape#area
let () = print_int (twice (new M.square (Array.length Sys.argv)) + twice (new M.square 3))
