(* fecho: emit machine *)
let rec fact n = if n < 2 then 1 else n * fact (n - 1)
let adder x = let y = x * x in fun z -> y + z
let twice f x = f (f x)
let () = print_int (twice (adder 3) (fact 4))
