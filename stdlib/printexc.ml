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

(* Backtraces. A program that can reach [Backtrace.want] records them. *)

module Backtrace = CamlinternalBacktrace

type raw_backtrace = Backtrace.t
type raw_backtrace_entry = int
type backtrace_slot = Backtrace.slot
type raw_backtrace_slot = Backtrace.slot

type location = {
  filename : string;
  line_number : int;
  start_char : int;
  end_char : int;
  end_line : int [@fecho.since "5.2"] [@fecho.withheld];
  end_col : int [@fecho.since "5.2"] [@fecho.withheld];
}

external raise_with_backtrace : exn -> raw_backtrace -> 'a
  = "%raise_with_backtrace"

let record_backtrace flag = Backtrace.want (); Backtrace.ask flag
let backtrace_status = Backtrace.is_asked
let get_raw_backtrace = Backtrace.latest

let get_callstack = Backtrace.callers

let slots trace = Backtrace.want (); Backtrace.slots trace
let raw_backtrace_to_string trace = Backtrace.want (); Backtrace.to_string trace

let print_raw_backtrace channel trace =
  output_string channel (raw_backtrace_to_string trace)

let get_backtrace () = raw_backtrace_to_string (get_raw_backtrace ())
let print_backtrace channel = print_raw_backtrace channel (get_raw_backtrace ())
let raw_backtrace_entries trace = Array.map Backtrace.entry_of_slot (slots trace)
let raw_backtrace_length trace = Array.length (slots trace)

let backtrace_slots trace =
  match slots trace with [||] -> None | slots -> Some slots

let backtrace_slots_of_raw_entry entry = Some [| Backtrace.slot_of_entry entry |]
let convert_raw_backtrace_slot slot = slot

(* An inlined call has an entry of its own, as any other does. *)
let get_raw_backtrace_next_slot _ = None

let get_raw_backtrace_slot trace index =
  let slots = slots trace in
  if index < 0 || index >= Array.length slots then
    invalid_arg "Printexc.get_raw_backtrace_slot: index out of bounds";
  slots.(index)

module Slot = struct
  type t = backtrace_slot

  let is_raise slot = (Backtrace.place slot).is_raise
  let is_inline _ = false
  let name slot = Some (Backtrace.place slot).name
  let format index slot = Some (Backtrace.format index slot)

  let location slot =
    let { Backtrace.file; line; column; length; _ } = Backtrace.place slot in
    Some
      { filename = file; line_number = line; start_char = column;
        end_char = column + length }
  [@@fecho.before "5.2"] [@@fecho.kept]

  let location slot =
    let place = Backtrace.place slot in
    Some
      { filename = place.file; line_number = place.line;
        start_char = place.column; end_char = place.column + place.length;
        end_line = place.end_line; end_col = place.end_column }
  [@@fecho.since "5.2"] [@@fecho.withheld]
end

let string_of_extension_constructor value =
  let exn : exn = Obj.obj value in
  exn_slot_name exn ^ arguments_text exn
[@@fecho.since "5.0"]

let default_uncaught_exception_handler exn trace =
  report "Fatal error: exception " exn;
  if Backtrace.is_traced () then begin
    prerr_string (Backtrace.to_report trace);
    flush stderr
  end

let report_fatal exn =
  default_uncaught_exception_handler exn (Backtrace.of_uncaught exn)

let set_uncaught_exception_handler handler =
  let run exn =
    try handler exn (Backtrace.of_uncaught exn) with failure ->
      report_fatal exn;
      report "Fatal error in uncaught exception handler: exception " failure
  in
  CamlinternalUncaught.reporter := Some run

let () = CamlinternalUncaught.reporter := Some report_fatal
