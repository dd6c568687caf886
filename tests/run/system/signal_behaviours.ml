let name = function
  | Sys.Signal_default -> "default"
  | Signal_ignore -> "ignore"
  | Signal_handle _ -> "handle"

let send signal = Unix.kill (Unix.getpid ()) signal; Unix.sleepf 0.001
let blocked () = Unix.sigprocmask SIG_BLOCK [] = [ Sys.sigusr1 ]

let () =
  let runs = ref 0 in
  (* A signal waits while its own handler runs. *)
  let handler signal =
    incr runs;
    let run = !runs in
    Printf.printf "in %d: %b %b\n" run (signal = Sys.sigusr1) (blocked ());
    if run = 1 then send Sys.sigusr1;
    Printf.printf "out %d\n" run
  in
  print_endline (name (Sys.signal Sys.sigusr1 (Signal_handle handler)));
  send Sys.sigusr1;
  Unix.sleepf 0.001;
  Printf.printf "%d %b\n" !runs (blocked ());
  print_endline (name (Sys.signal Sys.sigusr1 Signal_ignore));
  send Sys.sigusr1;
  print_endline (name (Sys.signal Sys.sigusr1 Signal_default));
  (try Sys.set_signal Sys.sigkill (Signal_handle ignore) with Sys_error text -> print_endline text);
  Sys.catch_break true;
  for _ = 1 to 2 do
    try send Sys.sigint; print_endline "missed" with Sys.Break -> print_endline "break"
  done
