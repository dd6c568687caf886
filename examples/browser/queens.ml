(* Places n queens on a board so that none attacks another. *)

let is_safe column placed =
  let rec check distance = function
    | [] -> true
    | other :: rest ->
      other <> column && abs (other - column) <> distance
      && check (distance + 1) rest
  in
  check 1 placed

let rec solutions size row placed =
  if row = size then Seq.return placed
  else
    Seq.init size Fun.id
    |> Seq.filter (fun column -> is_safe column placed)
    |> Seq.flat_map (fun column -> solutions size (row + 1) (column :: placed))

let print_row size column =
  List.init size (fun i -> if i = column then "Q" else ".")
  |> String.concat " " |> print_endline

let () =
  let size = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 8 in
  let all = solutions size 0 [] in
  Printf.printf "%d solutions\n" (Seq.length all);
  Seq.iter (List.iter (print_row size)) (Seq.take 1 all)
