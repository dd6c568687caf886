(* fecho: emit match *)
let rec merge xs ys =
  match xs, ys with
  | [], rest | rest, [] -> rest
  | x :: xs', y :: _ when x <= y -> x :: merge xs' ys
  | _, y :: ys' -> y :: merge xs ys'
