(* The factorial, by recursion and with an accumulator. *)

let rec fact n = if n = 0 then 1 else n * fact (n - 1)

let rec fact_times acc n = if n = 0 then acc else fact_times (acc * n) (n - 1)

let () =
  print_endline (string_of_int (fact 5));
  print_endline (string_of_int (fact_times 1 10))
