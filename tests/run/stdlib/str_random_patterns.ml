(* Every function of Str on random patterns and texts. Prints a digest for each hundred patterns, or
   with an argument, all the results for so many patterns, to compare with OCaml's. Past the first
   ten thousand, some take exponential time in both. *)

let seed = ref 1
let random bound = seed := ((!seed * 1103515245) + 12345) land 0x3FFFFFFF; (!seed lsr 10) mod bound
let pick choices = choices.(random (Array.length choices))
let several most make = String.concat "" (List.init (random (most + 1)) (fun _ -> make ()))

let atoms =
  [| "a"; "a"; "b"; "b"; "ab"; "A"; " "; "."; "^"; "$"; "\\b"; "\\1"; "\\2"; "[ab]"; "[^a]"; "[a-b ]";
     "[^\n ]"; "\n"; "\233"; "[]A-]"; "\\." |]

let rec pattern depth =
  let item () =
    let atom = if depth > 0 && random 3 = 0 then "\\(" ^ pattern (depth - 1) ^ "\\)" else pick atoms in
    atom ^ pick [| ""; ""; ""; ""; "*"; "*"; "+"; "+"; "?"; "?"; "*?"; "?+" |]
  in
  let first = several 3 item in
  if random 3 = 0 then first ^ "\\|" ^ pattern depth else first

let noise () = several 6 (fun () -> pick [| "\\"; "("; ")"; "["; "]"; "^"; "-"; "*"; "|"; "a"; "b" |])
let text () = several 7 (fun () -> pick [| "a"; "a"; "a"; "b"; "b"; "A"; " "; "\n"; "\201"; "-" |])
let guarded f = try f () with e -> Printexc.to_string e

let groups found =
  let group n = guarded (fun () -> Printf.sprintf "%d-%d" (Str.group_beginning n) (Str.group_end n)) in
  if found then String.concat "," (List.init 4 group) else "no"

let results regexp text =
  let at = random (String.length text + 1) and most = random 4 and pieces = String.concat "|" in
  let shown = function Str.Text t -> "T" ^ t | Delim d -> "D" ^ d in
  List.map guarded
    [ (fun () -> groups (Str.string_match regexp text at));
      (fun () -> groups (Str.string_partial_match regexp text at));
      (fun () -> groups (Str.search_forward regexp text at >= 0));
      (fun () -> groups (Str.search_backward regexp text at >= 0));
      (fun () -> Str.global_replace regexp "<\\0>" text);
      (fun () -> Str.replace_first regexp "\\1\\\\" text);
      (fun () -> Str.global_substitute regexp (fun s -> Str.quote (Str.matched_string s ^ ".")) text);
      (fun () -> pieces (Str.bounded_split regexp text most));
      (fun () -> pieces (Str.bounded_split_delim regexp text most));
      (fun () -> pieces (List.map shown (Str.bounded_full_split regexp text most))) ]
  |> String.concat "; " |> Printf.sprintf "%S %d: %S" text at

let trial () =
  let source = if random 8 = 0 then noise () else pattern 2 in
  let source = if String.length source > 60 then "a" else source in
  let kind = random 12 in
  let compile = Str.[| regexp_string; regexp_string_case_fold; regexp_case_fold; regexp_case_fold |] in
  let outcome () =
    let regexp = if kind < 4 then compile.(kind) source else Str.regexp source in
    String.concat "\n  " (List.init 4 (fun _ -> results regexp (text ())))
  in
  Printf.sprintf "%S %d\n  %s\n" source kind (guarded outcome)

let () =
  if Array.length Sys.argv > 1 then for _ = 1 to int_of_string Sys.argv.(1) do print_string (trial ()) done
  else
    for _ = 1 to 15 do
      print_endline (Digest.to_hex (Digest.string (String.concat "" (List.init 100 (fun _ -> trial ())))))
    done
