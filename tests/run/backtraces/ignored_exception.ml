(* Nothing but jumps comes to the outer handlers, which ignore the exception. *)
let[@inline never] fail () = if Sys.opaque_identity true then raise Exit

let () =
  Printexc.record_backtrace true;
  (try raise Not_found with _ -> Printexc.print_backtrace stdout);
  try (try fail () with e -> raise e) with _ -> Printexc.print_backtrace stdout
