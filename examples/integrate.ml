(* The area under x to the n from 0 to 1, by the midpoint rule. *)

let power n =
  let rec times i x = if i = n then 1. else x *. times (i + 1) x in
  fun x -> times 0 x

let area f steps =
  let width = 1. /. float_of_int steps in
  let rec strips i total =
    if i = steps then total *. width
    else strips (i + 1) (total +. f ((float_of_int i +. 0.5) *. width))
  in
  strips 0 0.

let () = print_endline (string_of_float (area (power 2) 1000))
