open StdLabels
open MoreLabels
module Names = Map.Make (String)
module Numbers = Set.Make (Int)

let () =
  let words = String.split_on_char "to be or not to be" ~sep:' ' in
  let count = function None -> Some 1 | Some n -> Some (n + 1) in
  List.fold_left words ~init:Names.empty ~f:(fun map key ->
      Names.update map ~key ~f:count)
  |> Names.iter ~f:(fun ~key ~data -> Printf.printf "%s:%d " key data);
  let table = Hashtbl.create 4 in
  List.iteri words ~f:(fun data key -> Hashtbl.replace table ~data ~key);
  print_int
    (Hashtbl.fold table ~init:0 ~f:(fun ~key:_ ~data sum -> sum + data));
  print_newline ();
  let array = Array.init 5 ~f:succ in
  Array.blit ~len:2 ~src:array ~dst:array ~src_pos:3 ~dst_pos:0;
  Array.iter array ~f:print_int;
  Numbers.iter (Numbers.of_list (Array.to_list array)) ~f:print_int;
  print_endline (Bytes.sub_string (Bytes.of_string "labels") ~len:3 ~pos:1)
