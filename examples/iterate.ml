(* A list iterator, whose function is the same in every recursive call. *)

let rec each f list =
  match list with
  | [] -> ()
  | x :: rest -> f x; each f rest

let[@inline never] weighted_sum weight list =
  let total = ref 0 in
  each (fun x -> total := !total + weight * x) list;
  !total

let () =
  print_endline (string_of_int (weighted_sum 2 [1; 2; 3]));
  print_endline (string_of_int (weighted_sum 10 [4; 5]))
