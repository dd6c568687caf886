external enable : (unit -> unit) -> unit = "fecho_poll_enable" [@@noalloc]

let nothing () = ()
let run_handlers = ref nothing
let run_finalisers = ref nothing

(* An exception leaves the rest of the work to the next safe point. *)
let run () =
  try !run_handlers (); !run_finalisers ()
  with exn -> CamlinternalRuntime.poll_request (); raise exn

let serve_signals action = run_handlers := action; enable run
let serve_finalisers action = run_finalisers := action; enable run
