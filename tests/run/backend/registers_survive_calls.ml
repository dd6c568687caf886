(* Callers keep blocks in the registers that a known callee leaves alone, also while it collects
   or is on its way to raising. *)
let[@inline never] wrap n = [ n ]

let[@inline never] give_up a b c d e f g =
  let total = List.fold_left ( + ) 0 (List.init 200 (fun i -> i + a * b * c)) in
  failwith (string_of_int (total + d + e + f + g))

let[@inline never] checked n =
  if n mod 50_000 = 0 then give_up n 2 3 4 5 6 7 else wrap n

let[@inline never] round n x =
  let a = wrap n in
  let b = wrap (n + 1) in
  let c = checked n in
  let d = wrap (n + 2) in
  float (List.hd a + List.hd b + List.hd c + List.hd d) *. x

let () =
  let total = ref 0. in
  for n = 1 to 200_000 do
    match round n 0.5 with
    | part -> total := !total +. part
    | exception Failure text -> print_endline text
  done;
  Printf.printf "%.1f\n" !total

let rec countdown n =
  if n = 0 then [] else let rest = countdown (n - 1) in List.cons n rest

let[@inline never] around_recursion n =
  let before = wrap n and scale = float n *. 0.25 in
  let numbers = countdown n in
  float (List.hd before + List.length numbers) *. scale

let () = Printf.printf "%.1f\n" (around_recursion 100_000)
