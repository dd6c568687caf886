(* Blocks that never outlive their frame keep their contents across collections, handlers and
   recursion, and each turn of a loop starts with a fresh one. *)
type sum = { mutable total : float; mutable count : float }

let[@inline never] add sum x =
  ignore (Sys.opaque_identity (List.init 50 Fun.id));
  sum.total <- sum.total +. x;
  sum.count <- sum.count +. 1.;
  if sum.count > 3. then raise Exit

let[@inline never] bump (counter : int ref) = incr counter

let rec mean depth =
  let sum = { total = 0.; count = 0. } and calls = ref depth in
  (try
     for i = 1 to 10 do
       bump calls;
       add sum (if depth > 0 && i = 2 then mean (depth - 1) else float i)
     done
   with Exit -> Gc.minor ());
  (sum.total /. sum.count) +. float !calls

let () =
  for depth = 0 to 3 do
    let turns = ref 0 in
    bump turns;
    Printf.printf "%d %.3f\n" !turns (mean (depth * 300))
  done
