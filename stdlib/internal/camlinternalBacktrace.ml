(* The compiler makes these as static data; see src/core/trace.c. *)

type scope = { function_name : string; path : string; is_library : bool }

(* Each integer packs three: the kind, the further lines and the first line;
   the first column, the last and the length. *)
type slot = { scope : scope; lines : int; columns : int }

type site =
  | Empty
  | Slot of { scope : scope; lines : int; columns : int }
  | Through of site * site  (* The inner frames, then the outer. *)
  | Caught_before of site * site  (* Exceptions leave only the inner. *)
[@@warning "-37-69"]

external as_slot : site -> slot = "%identity"
external as_sites : slot array -> site array = "%identity"

(* What is recorded only for the report of an uncaught exception is not shown
   to the program. *)
type t = { sites : site array; is_shown : bool }

external is_traced : unit -> bool = "fecho_backtrace_is_traced" [@@noalloc]
external want : unit -> unit = "fecho_backtrace_wanted" [@@noalloc]
external c_ask : bool -> unit = "fecho_backtrace_ask" [@@noalloc]
external c_is_asked : unit -> bool = "fecho_backtrace_is_asked" [@@noalloc]
external c_is_of : exn -> bool = "fecho_backtrace_is_of" [@@noalloc]
external c_sites : unit -> site array = "fecho_backtrace_sites"
external c_restore : exn -> site array -> unit = "fecho_backtrace_restore"
[@@noalloc]

(* From a slot to an integer that stands for it, or back. *)
external c_recode : 'a -> 'b = "fecho_backtrace_recode" [@@noalloc]

(* A constant too. Only a program that does has the other function. *)
external walks_stack : unit -> bool = "fecho_backtrace_walks_stack" [@@noalloc]
external c_callers : int -> site array = "fecho_trace_callers"

let empty = { sites = [||]; is_shown = true }
let is_asked_in_vain = ref false
let ask flag = if is_traced () then c_ask flag else is_asked_in_vain := flag
let is_asked () = if is_traced () then c_is_asked () else !is_asked_in_vain

let latest () =
  if is_traced () then { sites = c_sites (); is_shown = c_is_asked () }
  else empty

let of_uncaught exn =
  if is_traced () then if c_is_of exn then latest () else empty else empty

let restore exn trace = if is_traced () then c_restore exn trace.sites

(* Reading *)

let low packed = packed land 0xF_FFFF
let middle packed = low (packed lsr 20)
let high packed = packed lsr 40
let is_raise (slot : slot) = low slot.lines = 1
let is_primitive (slot : slot) = low slot.lines = 2
let is_library (slot : slot) = slot.scope.is_library

(* Outermost first. *)
let flatten ~past_handlers sites =
  let rec add slots = function
    | Empty -> slots
    | Slot _ as site ->
      let slot = as_slot site in
      if is_primitive slot && List.for_all is_library slots then [ slot ]
      else slot :: slots
    | Through (inner, outer) -> add (add slots inner) outer
    | Caught_before (inner, outer) ->
      if past_handlers then add (add slots inner) outer else add slots inner
  in
  Array.fold_left add [] sites

let recorded trace = List.rev (flatten ~past_handlers:false trace.sites)

let slots trace =
  if is_traced () then
    if trace.is_shown then Array.of_list (recorded trace) else [||]
  else [||]

let entry_of_slot (slot : slot) = if is_traced () then c_recode slot else 0

let slot_of_entry (entry : int) : slot =
  if is_traced () then c_recode entry else assert false

(* The first site is that of the call to this, so it needs a frame. *)
let[@inline never] callers most =
  if walks_stack () then
    let all = flatten ~past_handlers:true (c_callers (max 0 most)) in
    let slots = List.filteri (fun i _ -> i < most) (List.rev all) in
    { sites = as_sites (Array.of_list slots); is_shown = true }
  else empty

type place = {
  name : string;
  file : string;
  line : int;
  column : int;
  end_line : int;
  end_column : int;
  length : int;
  is_raise : bool;
}

let place ({ scope; lines; columns } as slot : slot) =
  { name = scope.function_name; file = scope.path; line = high lines;
    column = low columns; end_line = high lines + middle lines;
    end_column = middle columns; length = high columns;
    is_raise = is_raise slot }

let range first last = string_of_int first ^ "-" ^ string_of_int last

let extent { line; column; length; _ } =
  "line " ^ string_of_int line ^ ", characters "
  ^ range column (column + length)
[@@fecho.before "5.2"] [@@fecho.kept]

let extent { line; end_line; column; end_column; _ } =
  (if line = end_line then "line " ^ string_of_int line
   else "lines " ^ range line end_line)
  ^ ", characters " ^ range column end_column
[@@fecho.since "5.2"] [@@fecho.withheld]

let location slot = "file \"" ^ slot.scope.path ^ "\", " ^ extent (place slot)

let format index slot =
  let event =
    match (is_raise slot, index) with
    | true, 0 -> "Raised at "
    | true, _ -> "Re-raised at "
    | false, 0 -> "Raised by primitive operation at "
    | false, _ -> "Called from "
  in
  event ^ slot.scope.function_name ^ " in " ^ location slot

let to_string trace =
  let line index slot = format index slot ^ "\n" in
  String.concat "" (Array.to_list (Array.mapi line (slots trace)))

let summary slots =
  let most_lines = 20 in
  let rec without_repeats = function
    | (slot, count) :: (next, _) :: rest when slot == next ->
      without_repeats ((slot, count + 1) :: rest)
    | run :: rest -> run :: without_repeats rest
    | [] -> []
  in
  let line index (slot, count) =
    let event =
      if index = 0 then "Raised at "
      else if is_raise slot then "Re-raised at "
      else "Called from "
    in
    let times =
      if count = 1 then "" else " (" ^ string_of_int count ^ " times)" in
    if index < most_lines then
      event ^ location slot ^ ", in " ^ slot.scope.function_name ^ times ^ "\n"
    else if index = most_lines then "... (OCAMLRUNPARAM=b shows more)\n"
    else ""
  in
  let own = List.filter (fun slot -> not (is_library slot)) slots in
  List.map (fun slot -> (slot, 1)) (if own = [] then slots else own)
  |> without_repeats |> List.mapi line |> String.concat ""

let to_report trace =
  if is_traced () then
    if trace.is_shown then to_string trace else summary (recorded trace)
  else ""

let[@inline never] handle_uncaught exn =
  CamlinternalUncaught.finish exn;
  if !CamlinternalUncaught.reporter == None then
    CamlinternalUncaught.write (to_report (of_uncaught exn));
  CamlinternalRuntime.exit 2
