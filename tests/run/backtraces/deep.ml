(* The collector has marked frames of this stack, and a backtrace has a limit. *)
let[@inline never] rec down n =
  if n = 0 then (Gc.minor (); raise Exit) else 1 + down (n - 1)

let () =
  Printexc.record_backtrace true;
  List.iter
    (fun depth ->
       try ignore (down depth) with Exit ->
         let trace = Printexc.get_raw_backtrace () in
         let entries = Printexc.raw_backtrace_entries trace in
         let name = Option.bind (Printexc.backtrace_slots_of_raw_entry entries.(300))
             (fun slots -> Printexc.Slot.name slots.(0)) in
         Printf.printf "%d %s\n" (min 1024 (Array.length entries)) (Option.get name))
    [ 500; 50_000 ]
