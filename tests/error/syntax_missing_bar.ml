let f = function
  | [] -> 0
  x :: _ -> x
