(* A guard that several paths reach runs once, and sees only the first side of
   an or-pattern that matches. *)
let noisy name answer = print_string name; answer

let either = function
  | (Some x, _ | _, Some x) when noisy "g" (x > 0) -> x
  | None, None -> -1
  | _ -> 0

let no_variables flag = function
  | (0, _ | _, 0) when noisy "h" flag -> "zero"
  | 1, _ -> "one"
  | _ -> "other"

let () =
  List.iter (fun pair -> Printf.printf " %d\n" (either pair))
    [ Some 1, Some 2; Some 0, Some 2; None, Some 2; None, None; None, Some 0 ];
  List.iter (fun (flag, pair) -> Printf.printf " %s\n" (no_variables flag pair))
    [ true, (0, 0); false, (0, 0); false, (1, 0); true, (1, 0); true, (2, 2) ]
