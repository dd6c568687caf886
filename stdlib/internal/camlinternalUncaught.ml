(* Every program links this module, so it names no other but the runtime. *)

(* Any value. A variant, so that an array of them is known not to be flat. *)
type block = Immediate | Pointer of block [@@warning "-37"]

external as_block : 'a -> block = "%identity"
external fields : 'a -> block array = "%identity"
external is_int : block -> bool = "%obj_is_int"
external tag : block -> int = "%fecho_block_tag"
external size : block array -> int = "%array_length"
external get : block array -> int -> block = "%array_unsafe_get"
external as_int : block -> int = "%identity"
external as_string : block -> string = "%identity"
external as_bytes : string -> bytes = "%bytes_of_string"
external length : string -> int = "%string_length"

let constructor_tag = 248
let string_tag = 252

let use_printers exn =
  let rec first = function
    | [] -> None
    | printer :: older ->
      match printer exn with
      | Some _ as text -> text
      | None | (exception _) -> first older
  in
  first !Camlinternal.exception_printers

(* Past the channel, which may be closed, and with no allocation, which may be
   what failed. *)
let[@inline never] write text =
  let rec from start =
    let left = length text - start in
    if left > 0 then
      let count = CamlinternalRuntime.fd_write 2 (as_bytes text) start left in
      if count > 0 then from (start + count)
  in
  from 0

let write_arguments arguments first =
  for i = first to size arguments - 1 do
    write (if i = first then "(" else ", ");
    let argument = get arguments i in
    if is_int argument then write (string_of_int (as_int argument))
    else if tag argument <> string_tag then write "_"
    else (write "\""; write (as_string argument); write "\"")
  done;
  write ")"

let write_name constructor = write (as_string (get (fields constructor) 0))

let write_exception exn =
  if tag (as_block exn) = constructor_tag then write_name exn
  else begin
    write_name (get (fields exn) 0);
    match exn with
    | Match_failure _ | Assert_failure _ | Undefined_recursive_module _ ->
      write_arguments (fields (get (fields exn) 1)) 0
    | _ -> write_arguments (fields exn) 1
  end

let report exn =
  write "Fatal error: exception ";
  (match use_printers exn with
   | Some text -> write text
   | None -> write_exception exn);
  write "\n"

let reporter = ref None

external is_traced : unit -> bool = "fecho_backtrace_is_traced" [@@noalloc]

(* So that what the [at_exit] actions raise leaves the backtrace alone. *)
external freeze_backtrace : unit -> unit = "fecho_backtrace_freeze" [@@noalloc]

let finish exn =
  if is_traced () then freeze_backtrace ();
  (try do_at_exit () with _ -> ());
  try
    match !reporter with
    | Some custom -> custom exn
    | None -> report exn
  with _ -> ()

let[@inline never] handle exn = finish exn; CamlinternalRuntime.exit 2

(* Only the x86-64 runtime has these two. The second writes nothing unless
   OCAMLRUNPARAM asks. *)
external latest_raise : unit -> int = "fecho_latest_raise" [@@noalloc]
external report_raise : int -> unit = "fecho_report_raise" [@@noalloc]

let[@inline never] handle_with_site exn =
  let site = latest_raise () in
  finish exn;
  (match exn with
   | Stack_overflow | Out_of_memory -> ()
   | _ -> report_raise site);
  CamlinternalRuntime.exit 2
