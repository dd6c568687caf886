let f a b =
  match a with
  | 0 ->
    match b with
    | 0 -> "a"
    | _ -> "b"
  | _ -> "c"

let g x = match x with _ -> 1
  | 0 -> 2
