(* fecho: emit core -O --verify --skip class-switch --skip double-dispatch *)
(* has: * 7919 *)
(* lacks: area *)
let[@inline never] twice shape = 2 * shape#area
class square side = object method area = side * 7919 end
let () = print_int (twice (new square (Array.length Sys.argv)) + twice (new square 3))
