type t = exn = ..

let exn_slot_id exn = Obj.Extension_constructor.(id (of_val exn))
let exn_slot_name exn = Obj.Extension_constructor.(name (of_val exn))

let argument_text argument =
  let tag = Obj.tag argument in
  if tag = Obj.int_tag then string_of_int (Obj.obj argument)
  else if tag = Obj.string_tag then
    CamlinternalConvert.caml_string (Obj.obj argument)
  else if tag = Obj.double_tag then string_of_float (Obj.obj argument)
  else "_"

let arguments_text exn =
  let block = Obj.repr exn in
  let rec from i =
    let text = argument_text (Obj.field block i) in
    if i + 1 = Obj.size block then text else text ^ ", " ^ from (i + 1)
  in
  if Obj.tag block = Obj.object_tag then "" else "(" ^ from 1 ^ ")"

let located (file, line, column) width message =
  "File \"" ^ file ^ "\", line " ^ string_of_int line ^ ", characters "
  ^ string_of_int column ^ "-" ^ string_of_int (column + width) ^ ": " ^ message

let to_string_default = function
  | Out_of_memory -> "Out of memory"
  | Stack_overflow -> "Stack overflow"
  | Match_failure place -> located place 5 "Pattern matching failed"
  | Assert_failure place -> located place 6 "Assertion failed"
  | Undefined_recursive_module place ->
    located place 6 "Undefined recursive module"
  | exn -> exn_slot_name exn ^ arguments_text exn

let use_printers = CamlinternalUncaught.use_printers

let register_printer printer =
  Camlinternal.exception_printers := printer :: !Camlinternal.exception_printers

let to_string exn =
  match use_printers exn with
  | Some text -> text
  | None -> to_string_default exn

let report heading exn = prerr_endline (heading ^ to_string exn)

let print f x =
  try f x with exn -> report "Uncaught exception: " exn; raise exn

let catch f x =
  try f x with exn -> flush stdout; report "Uncaught exception: " exn; exit 2

(* Backtraces are always empty, so no slot exists. *)

type raw_backtrace = unit
type raw_backtrace_entry = int
type backtrace_slot = |
type raw_backtrace_slot = backtrace_slot

type location = {
  filename : string;
  line_number : int;
  start_char : int;
  end_char : int;
}

let wants_backtraces = ref false
let record_backtrace flag = wants_backtraces := flag
let backtrace_status () = !wants_backtraces
let print_backtrace _ = ()
let get_backtrace () = ""
let get_raw_backtrace () = ()
let get_callstack _ = ()
let print_raw_backtrace _ () = ()
let raw_backtrace_to_string () = ""
let raise_with_backtrace exn () = raise exn
let raw_backtrace_entries () = [||]
let raw_backtrace_length () = 0
let backtrace_slots () = None
let backtrace_slots_of_raw_entry _ = None
let convert_raw_backtrace_slot slot = slot
let get_raw_backtrace_next_slot _ = None

let get_raw_backtrace_slot () _ =
  invalid_arg "Printexc.get_raw_backtrace_slot: index out of bounds"

module Slot = struct
  type t = backtrace_slot

  let is_raise _ = false
  let is_inline _ = false
  let location _ = None
  let name _ = None
  let format _ _ = None
end

let report_fatal exn = report "Fatal error: exception " exn
let default_uncaught_exception_handler exn () = report_fatal exn

let set_uncaught_exception_handler handler =
  let run exn =
    try handler exn () with failure ->
      report_fatal exn;
      report "Fatal error in uncaught exception handler: exception " failure
  in
  CamlinternalUncaught.reporter := Some run

let () = CamlinternalUncaught.reporter := Some report_fatal
