(* fecho: emit core -O --verify --skip class-switch --skip double-dispatch *)
(* declines: the method uses a value that is computed after the caller is bound *)
(* has: apply  *)
let[@inline never] twice shape = 2 * shape#area
let unit_size = Array.length Sys.argv
class tile = object method area = unit_size end
let () = print_int (twice (new tile) + twice (new tile))
