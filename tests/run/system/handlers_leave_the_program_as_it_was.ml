(* Handlers that allocate and collect come thick and fast, and change no result. *)
type tree = Leaf | Node of tree * float * tree

let rec build depth x =
  if depth = 0 then Leaf else Node (build (depth - 1) (x +. 1.), x, build (depth - 1) (x *. 0.5))

let rec total = function Leaf -> 0. | Node (left, x, right) -> total left +. x +. total right
let rec deep n = if n = 0 then [] else let rest = deep (n - 1) in string_of_int n :: List.rev_append [] rest
let ticks = ref 0
let timer interval = ignore (Unix.setitimer ITIMER_REAL { it_value = interval; it_interval = 0. })

let tick _ =
  incr ticks;
  ignore (Sys.opaque_identity (build 6 1.));
  (match !ticks mod 8 with 0 -> Gc.compact () | 1 | 3 | 5 -> Gc.minor () | _ -> ());
  timer 0.0002

let () =
  let work () = total (build 12 3.), Hashtbl.hash (String.concat "" (deep 2000)) in
  let expected = work () in
  Sys.set_signal Sys.sigalrm (Signal_handle tick);
  timer 0.0002;
  while !ticks < 100 do assert (work () = expected) done;
  Sys.set_signal Sys.sigalrm Signal_ignore;
  print_endline "unchanged"
