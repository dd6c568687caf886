(* fecho: emit machine *)
(* has: *. *)
(* lacks: = box_float *)
let is_inside x y = int_of_float ((x *. x) +. (y *. y)) < 1
let () = print_string (string_of_bool (is_inside 0.5 0.5))
