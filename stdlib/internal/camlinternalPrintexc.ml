(** The primitives of OCaml's runtime for backtraces, for programs that declare
    them with [external]. *)

let caml_record_backtrace = Printexc.record_backtrace
let caml_backtrace_status = Printexc.backtrace_status
let caml_get_exception_raw_backtrace = Printexc.get_raw_backtrace
let caml_get_current_callstack = Printexc.get_callstack
let caml_convert_raw_backtrace = Printexc.backtrace_slots
let caml_convert_raw_backtrace_slot = Printexc.convert_raw_backtrace_slot
let caml_raw_backtrace_length = Printexc.raw_backtrace_length
let caml_raw_backtrace_slot = Printexc.get_raw_backtrace_slot
let caml_raw_backtrace_next_slot = Printexc.get_raw_backtrace_next_slot
let caml_restore_raw_backtrace = CamlinternalBacktrace.restore

let caml_get_exception_backtrace () =
  Printexc.backtrace_slots (Printexc.get_raw_backtrace ())
