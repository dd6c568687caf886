let show table =
  Hashtbl.iter (Printf.printf "%d:%d ") table;
  let { Hashtbl.num_buckets; max_bucket_length; _ } = Hashtbl.stats table in
  Printf.printf "(%d %d %d)\n" (Hashtbl.length table) num_buckets
    max_bucket_length

let () =
  List.iter
    (fun n ->
       Printf.printf "%d %d\n" (Hashtbl.hash n) (Hashtbl.seeded_hash 7 n))
    [ 0; 1; -1; 1 lsl 30; 1 lsl 31; -(1 lsl 40); max_int; min_int ];
  Printf.printf "%d %d %d %d %d\n" (Hashtbl.hash "hello") (Hashtbl.hash 1.5)
    (Hashtbl.hash (1, "a", [ 2; 3 ])) (Hashtbl.hash None) (Hashtbl.hash 5L)

let () =
  let table = Hashtbl.create 1 in
  for i = 0 to 99 do Hashtbl.add table (i * i mod 61) i done;
  show table;
  List.iter (Printf.printf "%d ") (Hashtbl.find_all table 1);
  let copy = Hashtbl.copy table in
  for key = 0 to 30 do Hashtbl.remove table key done;
  for key = 25 to 70 do Hashtbl.replace table key (-key) done;
  Hashtbl.filter_map_inplace
    (fun key data -> if key mod 3 = 0 then None else Some (data + 1))
    table;
  show table;
  show copy;
  show (Hashtbl.rebuild copy);
  show (Hashtbl.of_seq (Hashtbl.to_seq copy));
  Hashtbl.clear copy;
  show copy;
  Hashtbl.reset table;
  show table

let () =
  let table = Hashtbl.create 1 in
  for i = 1 to 30 do Hashtbl.add table i i done;
  Hashtbl.iter (fun key data -> if data > 0 then Hashtbl.add table key 0) table;
  show table

let () =
  let table = Hashtbl.create 8 in
  List.iter (fun x -> Hashtbl.replace table x ()) [ nan; nan; 0.; -0.; 1. ];
  Printf.printf "%d %b\n" (Hashtbl.length table) (Hashtbl.mem table nan)

module Caseless = Hashtbl.Make (struct
    type t = string

    let equal a b = String.lowercase_ascii a = String.lowercase_ascii b
    let hash text = -Hashtbl.hash (String.lowercase_ascii text)
  end)

let () =
  let table = Caseless.create 4 in
  List.iteri (fun i word -> Caseless.replace table word i)
    [ "one"; "Two"; "ONE"; "three"; "two" ];
  Caseless.iter (Printf.printf "%s:%d ") table;
  try ignore (Caseless.find table "four") with Not_found -> print_endline "no"
