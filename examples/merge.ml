(* A match on two lists at once. *)

let rec merge (xs : int list) ys =
  match xs, ys with
  | [], rest | rest, [] -> rest
  | x :: more, y :: _ when x <= y -> x :: merge more ys
  | _, y :: more -> y :: merge xs more

let rec show list =
  match list with
  | [] -> print_newline ()
  | x :: rest -> print_int x; print_string ";"; show rest

let () = show (merge [1; 4; 6] [2; 3; 9])
