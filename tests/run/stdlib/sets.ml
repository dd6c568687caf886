module S = Set.Make (Int)

let state = ref 1

let random bound =
  state := ((!state * 75) + 74) mod 65537;
  !state mod bound

let show name set =
  print_string name;
  S.iter (Printf.printf " %d") set;
  print_newline ()

let random_set size = S.of_list (List.init size (fun _ -> random 60))

let () =
  List.iter
    (fun (m, n) ->
       let a = random_set m in
       let b = random_set n in
       show "union" (S.union a b);
       show "inter" (S.inter a b);
       show "diff" (S.diff a b);
       show "map" (S.map (fun x -> x * 7 mod 11) a);
       show "filter_map"
         (S.filter_map (fun x -> if x mod 3 = 0 then None else Some (-x)) a);
       let even, odd = S.partition (fun x -> x mod 2 = 0) a in
       let below, found, above = S.split 30 b in
       List.iter (show "part") [ even; odd; below; above ];
       Printf.printf "%b %d %b %b %b %b %b\n" found (S.compare a b)
         (S.subset a b) (S.subset odd a) (S.disjoint a b) (S.disjoint even odd)
         (S.equal a (S.union odd even)))
    [ 0, 0; 1, 30; 30, 1; 4, 5; 25, 25; 50, 8 ]

(* The order of the calls of [for_all] shows the shape of the tree. *)
let () =
  let set = ref S.empty and digest = ref 0 in
  for _ = 1 to 3000 do
    let x = random 200 in
    set :=
      (match random 12 with
       | 0 -> S.union !set (random_set (random 20))
       | 1 -> S.diff !set (random_set (random 20))
       | 2 -> S.filter (fun y -> y mod 37 <> x) !set
       | 3 | 4 | 5 -> S.remove x !set
       | _ -> S.add x !set);
    assert (
      S.for_all (fun y -> digest := ((!digest * 31) + y) mod 999983; true) !set)
  done;
  Printf.printf "%d %d\n" (S.cardinal !set) !digest

let () =
  let set = S.of_seq (List.to_seq [ 5; 1; 9; 3; 7 ]) in
  let show_seq seq = Seq.iter (Printf.printf "%d ") seq; print_newline () in
  show_seq (S.to_seq set);
  show_seq (S.to_rev_seq set);
  show_seq (S.to_seq_from 4 set);
  Printf.printf "%d %d %d %d %d\n" (S.min_elt set) (S.max_elt set)
    (S.choose set)
    (S.find_first (fun x -> x > 3) set)
    (S.find_last (fun x -> x < 5) set);
  Printf.printf "%b %b %b %b\n" (S.add 3 set == set) (S.remove 4 set == set)
    (S.filter (fun _ -> true) set == set) (S.map Fun.id set == set);
  try ignore (S.min_elt S.empty) with Not_found -> print_endline "empty"
