module M = Map.Make (Int)

let state = ref 1

let random bound =
  state := ((!state * 75) + 74) mod 65537;
  !state mod bound

let show_seq name seq =
  print_string name;
  Seq.iter (fun (key, data) -> Printf.printf " %d:%d" key data) seq;
  print_newline ()

let show name map = show_seq name (M.to_seq map)

let random_map size =
  M.of_seq (List.to_seq (List.init size (fun i -> random 40, i)))

let difference key a b =
  Printf.printf "%d " key;
  if a = b then None else Some (a - b)

let () =
  List.iter
    (fun (m, n) ->
       let a = random_map m in
       let b = random_map n in
       let value = Option.value ~default:0 in
       show "union" (M.union difference a b);
       show "merge"
         (M.merge (fun k x y -> difference k (value x) (value y)) a b);
       show "filter_map" (M.filter_map (fun k x -> difference k x 2) a);
       show "mapi" (M.mapi ( + ) (M.map succ b));
       let low, high = M.partition (fun _ data -> data < 5) a in
       let below, found, above = M.split 20 b in
       List.iter (show "part") [ low; high; below; above ];
       show_seq "from" (M.to_seq_from 25 a);
       show_seq "falling" (M.to_rev_seq b);
       Printf.printf "%d %d %b\n" (value found) (M.compare compare a b)
         (M.equal ( = ) a (M.union difference low high)))
    [ 0, 0; 1, 20; 20, 1; 15, 15 ]

(* The order of the calls of [exists] shows the shape of the tree. *)
let () =
  let map = ref M.empty and digest = ref 0 in
  let note key data = digest := ((!digest * 31) + key + data) mod 999983 in
  for step = 1 to 3000 do
    let key = random 200 in
    map :=
      (match random 8 with
       | 0 -> M.update key (function None -> Some 0 | Some _ -> None) !map
       | 1 -> M.filter (fun other _ -> other mod 37 <> key) !map
       | 2 | 3 -> M.remove key !map
       | _ -> M.add key step !map);
    assert (not (M.exists (fun key data -> note key data; false) !map))
  done;
  let map = !map in
  Printf.printf "%d %d\n" (M.cardinal map) !digest;
  show_seq "ends"
    (List.to_seq
       [ M.min_binding map; M.max_binding map;
         M.find_first (fun key -> key > 100) map;
         M.find_last (fun key -> key < 100) map ]);
  let key, data = M.choose map in
  Printf.printf "%b %b %b\n" (M.add key data map == map)
    (M.remove (-1) map == map) (M.find_opt key map = Some data);
  try ignore (M.find (-1) map) with Not_found -> print_endline "absent"
