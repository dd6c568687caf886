(* Only the program's own frames are shown, since the library's lines differ. *)
exception Mine of int

let show () =
  match Printexc.backtrace_slots (Printexc.get_raw_backtrace ()) with
  | None -> print_endline "none"
  | Some slots ->
    slots |> Array.iter (fun slot ->
        match Printexc.Slot.(location slot, name slot) with
        | Some { filename = "frames.ml"; line_number; start_char; end_char }, Some name ->
          Printf.printf "%s%s %d:%d-%d\n"
            (if Printexc.Slot.is_raise slot then "raise " else "")
            name line_number start_char end_char
        | _ -> ())

let attempt title f =
  print_endline ("-- " ^ title);
  try ignore (f (Sys.opaque_identity 2)) with _ -> show ()

let rec down n = if n = 0 then raise (Mine n) else 1 + down (n - 1)
let twice n = 2 * down n
let other n = try twice n with Not_found -> 0
let again n = try 1 + other n with Mine _ as e -> print_string ""; raise e
let anew n = match down n with _ -> 0 | exception Mine k -> raise (Mine (k + 1))
let local n = try if n > 0 then raise Exit else 0 with Exit -> show (); n / (n - 2)

module Table = struct
  let items = [| 1; 2 |]
  let item i = items.(i)
  let sum list = 1 + List.fold_left (fun sum i -> sum + item i) 0 list
end

let protected n =
  1 + Fun.protect (fun () -> 1 + twice n)
    ~finally:(fun () -> try raise Exit with Exit -> ())

let replaced n =
  try twice n with _ ->
    let trace = Printexc.get_raw_backtrace () in
    (try raise Not_found with Not_found -> ());
    Printexc.raise_with_backtrace Exit trace

let partial = function 0 -> 1 [@@warning "-8"]

let () =
  attempt "before recording" down;
  Printexc.record_backtrace true;
  attempt "recursion" twice;
  attempt "a handler with no case for it" other;
  attempt "re-raised" again;
  attempt "raised anew" anew;
  attempt "a local raise, and a division" local;
  attempt "through the library" (fun n -> 1 + Table.sum [ 0; n ]);
  attempt "protected" protected;
  attempt "with an old backtrace" replaced;
  attempt "an assertion" (fun n -> assert (n = 0));
  attempt "a match" (fun n -> 1 + partial n);
  attempt "a primitive" (fun n -> 1 + Array.length (Array.make (-n) 0));
  Printexc.print_backtrace stdout
