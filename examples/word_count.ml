(* The ten commonest words of the standard input. *)

module Counts = Map.Make (String)

let is_letter = function 'a' .. 'z' -> true | _ -> false

let words_of line =
  String.lowercase_ascii line
  |> String.map (fun c -> if is_letter c then c else ' ')
  |> String.split_on_char ' '
  |> List.filter (fun word -> word <> "")

let add counts word =
  Counts.update word (fun n -> Some (1 + Option.value n ~default:0)) counts

let rec read counts =
  match read_line () with
  | line -> read (List.fold_left add counts (words_of line))
  | exception End_of_file -> counts

let () =
  Counts.bindings (read Counts.empty)
  |> List.stable_sort (fun (_, a) (_, b) -> compare b a)
  |> List.filteri (fun rank _ -> rank < 10)
  |> List.iter (fun (word, n) -> Printf.printf "%6d %s\n" n word)
