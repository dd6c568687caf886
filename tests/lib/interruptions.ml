(* Linked in front of any program, this interrupts it again and again with handlers and finalisers
   that move its data. The program must print the same. *)
let ticks = ref 0
let wait () = ignore (Unix.setitimer ITIMER_VIRTUAL { it_value = 0.0005; it_interval = 0. })

let tick _ =
  incr ticks;
  Gc.finalise (fun text -> assert (!text = "finalised")) (ref ("final" ^ "ised"));
  (* Ever more rarely, since a compaction takes as long as the heap is large. *)
  if !ticks land (!ticks - 1) = 0 then Gc.compact () else Gc.minor ();
  wait ()

let () = Sys.set_signal Sys.sigvtalrm (Signal_handle tick); wait ()
