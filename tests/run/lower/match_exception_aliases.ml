(* Two exception names may be one exception, so no test rules the other out. *)
exception A of int
exception B = A
exception C

let classify = function
  | A 0 -> "A 0"
  | C -> "C"
  | B 1 -> "B 1"
  | A _ -> "A _"
  | _ -> "other"

let both f =
  match f () with
  | Some n | exception A (1 | 4 as n) -> n
  | None | exception C -> -1
  | exception B _ -> -2

let () =
  List.iter (fun e -> print_endline (classify e)) [ B 0; A 1; B 2; C; Exit ];
  List.iter (fun f -> Printf.printf "%d " (both f))
    [ (fun () -> Some 3); (fun () -> raise (B 4)); (fun () -> None);
      (fun () -> raise C); (fun () -> Some 0); (fun () -> raise (A 0)) ];
  print_newline ()
