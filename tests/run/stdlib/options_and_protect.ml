let () =
  let half n = if n mod 2 = 0 then Some (n / 2) else None in
  List.iter
    (fun n ->
       Option.bind (half n) half
       |> Option.to_result ~none:"odd"
       |> Result.map succ
       |> Result.fold ~ok:string_of_int ~error:Fun.id
       |> print_endline)
    [ 8; 6 ];
  Printf.printf "%d %d %d\n" (Option.compare compare None (Some 1))
    (Result.compare ~ok:compare ~error:compare (Error 1) (Ok 2))
    (Bool.compare true false)

let () =
  let finally () = print_endline "finally" in
  print_endline (Fun.protect ~finally (fun () -> "result"));
  (try Fun.protect ~finally (fun () -> raise Exit)
   with Exit -> print_endline "exit");
  try Fun.protect ~finally:(fun () -> raise Not_found) ignore
  with failure -> print_endline (Printexc.to_string failure)

let () =
  let rec looping = lazy (Lazy.force looping + 1) in
  let once = lazy (print_endline "forced"; 3) in
  let doubled = Lazy.map (fun n -> 2 * n) once in
  Printf.printf "%b\n" (Lazy.is_val once);
  Printf.printf "%d\n" (Lazy.force doubled + Lazy.force once);
  try ignore (Lazy.force looping) with Lazy.Undefined -> print_endline "cycle"
