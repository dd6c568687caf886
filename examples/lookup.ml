(* Raising and handling an exception. *)

exception Missing

let rec find (key : int) pairs =
  match pairs with
  | [] -> raise Missing
  | (id, value) :: rest -> if id = key then value else find key rest

let find_or default key pairs = try find key pairs with Missing -> default

let () = print_endline (find_or "none" 3 [1, "one"; 2, "two"])
