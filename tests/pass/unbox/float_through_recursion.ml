(* fecho: emit closures -O --verify --skip check-shapes *)
(* lacks: box_float *)
let rec power x n = if n = 0 then 1. else x *. power x (n - 1)
let () = print_int (int_of_float (power (float (read_int ())) 9))
