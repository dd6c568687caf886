(* What happens between two parameters happens when the first is given. *)
type cell = { mutable contents : int }

let reads { contents } () = contents
let forces (lazy n) () = n
let[@warning "-8"] refutes (Some n) () = n
let defaults ?(n = print_string "default "; 1) a b = n + a + b
let labelled ~a ~b ~c d = Printf.printf "%d%d%d%d\n" a b c d
let say n = print_int n; n

let prints ?n = print_string "printed "; fun ~a ~b -> a + b + Option.get n

let () =
  let waiting = prints ~n:1 ~b:2 in
  print_string "waiting ";
  Printf.printf "%d\n" (waiting ~a:3);
  let cell = { contents = 1 } in
  let later = reads cell in
  cell.contents <- 2;
  Printf.printf "%d\n" (later ());
  let (_ : unit -> int) = forces (lazy (print_endline "forced"; 1)) in
  (match refutes None with
   | _ -> print_endline "accepted"
   | exception Match_failure _ -> print_endline "refused");
  let partial = defaults 1 in
  print_string "partial ";
  Printf.printf "%d\n" (partial 2);
  let waiting = labelled ~b:(say 2) (say 4) in
  print_string " waiting ";
  waiting ~c:3 ~a:1
