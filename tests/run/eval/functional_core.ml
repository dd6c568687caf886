(* Every rule of the big-step semantics, with the order of evaluation. *)
type shape = Dot | Line of int | Box of int * int
type point = { x : int; y : float }

exception Stop of int * string
exception Halt = Stop

let say text value = print_string text; value

let area = function
  | Dot | Line _ -> 0
  | Box (w, h) when w = h -> -w * h
  | Box (w, h) as _box -> w * h

let rec even n = n = 0 || odd (n - 1)
and odd n = n <> 0 && even (n - 1)

(* The closure keeps the [h] that it saw. *)
let h t = t + t
let g y = 30 + h y
let h = 12

let kind = function 'a' .. 'z' -> `Lower | '0' .. '9' as c -> `Digit c | _ -> `Other
let attempt f = match f () with n -> n | exception Halt (n, _) -> -n

let () =
  ignore ((say "f" (fun a b -> a + b)) (say "1" 1) (say "2" 2), say "t" 0);
  (match say "l" 1, say "r" 2 with a, b -> print_int (a + b));
  let a = say "a" 1 and b = say "b" 2 in
  print_newline ();
  Printf.printf "%d %b %d\n" (a + b + g 5 + h) (even 100_001) (max_int + 1);
  List.map area [ Dot; Line 2; Box (2, 2); Box (2, 3) ]
  |> List.map string_of_int |> String.concat "," |> print_endline;
  let p = { x = 1; y = 2.5 } in
  let q = { p with x = 7 } in
  Printf.printf "%3d|%-5s|%.2f|%c|%x%%\n" q.x "ab" q.y 'c' 255;
  print_float (p.y *. 2.);
  print_endline (match kind '7' with `Digit c -> Printf.sprintf " %C" c | _ -> "");
  Printf.printf "%d %d\n" (attempt (fun () -> 1)) (attempt (fun () -> raise (Stop (2, "s"))));
  Printf.printf "%d %d %b\n" (compare Dot (Line 0)) (compare [ 2 ] [ 1; 3 ]) ("a" < "ab");
  print_endline (try string_of_int (1 / (a - 1)) with Division_by_zero -> "zero");
  print_endline (try List.assoc 3 [ (1, "one") ] with Not_found -> "none");
  print_endline (try string_of_bool (g = g) with Invalid_argument text -> text);
  print_int (List.fold_left ( + ) 0 (List.init 20_000 Fun.id));
  print_newline ();
  raise (Stop (3, "end"))
