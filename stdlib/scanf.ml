open CamlinternalFormatBasics
module Parser = CamlinternalFormatParser
module Print = CamlinternalPrint
module Scan = CamlinternalScan

module Scanning = struct
  type in_channel = Scan.source
  type scanbuf = in_channel
  type file_name = string

  let from_string text =
    let at = ref 0 in
    Scan.make ~name:"unnamed character string" ~close:ignore (fun () ->
        if !at = String.length text then -1
        else (incr at; Char.code text.[!at - 1]))

  let from_function read =
    Scan.make ~name:"unnamed function" ~close:ignore (fun () ->
        try Char.code (read ()) with End_of_file -> -1)

  let chunk_size = 1024

  let of_channel name ~at_end channel =
    let chunk = Bytes.create chunk_size in
    let at = ref 0 and limit = ref 0 and has_ended = ref false in
    let refill () =
      at := 0;
      limit := input channel chunk 0 chunk_size;
      if !limit = 0 then has_ended := at_end channel in
    Scan.make ~name ~close:(fun () -> close_in channel) (fun () ->
        if !at = !limit && not !has_ended then refill ();
        if !at = !limit then -1 else (incr at; Bytes.get_uint8 chunk (!at - 1)))

  (* A terminal may give more after the end of its input. *)
  let stay_open _ = false
  let close channel = close_in channel; true

  let from_channel channel =
    of_channel "unnamed Stdlib input channel" ~at_end:stay_open channel

  let stdin = of_channel "-" ~at_end:stay_open Stdlib.stdin
  let stdib = stdin

  let open_with open_file = function
    | "-" -> stdin
    | name -> of_channel name ~at_end:close (open_file name)

  let open_in name = open_with Stdlib.open_in name
  let open_in_bin name = open_with Stdlib.open_in_bin name
  let from_file = open_in
  let from_file_bin = open_in_bin
  let close_in = Scan.close
  let end_of_input = Scan.at_end
  let beginning_of_input = Scan.at_start
  let name_of_input = Scan.name
end

type ('a, 'b, 'c, 'd) scanner =
  ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd, 'd) format6 -> 'c

type ('a, 'b, 'c, 'd) scanner_opt =
  ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd option, 'd) format6 -> 'c

exception Scan_failure of string

(* {1 Following a format} *)

(* Something read. Its type is the one that the format gives the receiver. *)
type value = Immediate | Pointer of value [@@warning "-37"]

external forget : 'a -> value = "%identity"
external recover : value -> 'a = "%identity"

type scan = {
  source : Scan.source;
  mutable readers : (Scan.source -> value) list;
  mutable values : value list;  (* Last first. *)
  mutable drops_next : bool;
}

let yield scan x =
  if scan.drops_next then scan.drops_next <- false
  else scan.values <- forget x :: scan.values

let refuse text = invalid_arg ("scanf: bad conversion \"" ^ text ^ "\"")

let width : type x y. (x, y) padding -> int = function
  | No_padding -> max_int
  | Lit_padding ((Right | Zeros), width) -> width
  | Lit_padding (Left, _) -> refuse "%-"
  | Arg_padding _ -> refuse "%*"

let precision : type x y. (x, y) precision -> int = function
  | No_precision -> max_int
  | Lit_precision digits -> digits
  | Arg_precision -> refuse "%*"

let limit width = Option.value width ~default:max_int

(* After %s or a set, "@c" names the character that ends the token. *)
let split_stop : type a b c d e f.
  (a, b, c, d, e, f) fmt -> char option * (a, b, c, d, e, f) fmt = function
  | Formatting_lit (lit, rest) ->
    let text = Print.string_of_formatting_lit lit in
    let after = String.sub text 2 (String.length text - 2) in
    Some text.[1], String_literal (after, rest)
  | Formatting_gen (Open_box (Format (sub, _)), rest) ->
    Some '[', concat_fmt sub rest
  | Formatting_gen (Open_tag (Format (sub, _)), rest) ->
    Some '{', concat_fmt sub rest
  | rest -> None, rest

let parse text types name =
  try Parser.parse text types name
  with Failure reason -> raise (Scan_failure reason)

let read_format source width types =
  let text = Scan.caml_string source (limit width) in
  Format (parse text types (Print.string_of_fmtty types), text)

let rec follow : type a b c d e f. scan -> (a, b, c, d, e, f) fmt -> unit =
  fun scan items ->
  let source = scan.source in
  let give x rest = yield scan x; follow scan rest in
  let literal text rest =
    String.iter (Scan.expect source) text;
    follow scan rest in
  let integer conv pad prec =
    ignore (precision prec);
    Scan.integer source (width pad) conv in
  match items with
  | End_of_format -> ()
  | Char_literal (c, rest) -> Scan.expect source c; follow scan rest
  | String_literal (text, rest) -> literal text rest
  | Formatting_lit (lit, rest) ->
    literal (Print.string_of_formatting_lit lit) rest
  | Formatting_gen (Open_box (Format (sub, _)), rest) ->
    literal "@[" (concat_fmt sub rest)
  | Formatting_gen (Open_tag (Format (sub, _)), rest) ->
    literal "@{" (concat_fmt sub rest)
  | Flush rest ->
    if Scan.at_end source then follow scan rest
    else raise (Scan_failure "end of input not found")
  | Char rest -> give (Scan.char source) rest
  | Caml_char rest -> give (Scan.caml_char source) rest
  | Scan_next_char rest -> give (Scan.next_char source) rest
  | String (pad, rest) ->
    let stop, rest = split_stop rest in
    give (Scan.word source (width pad) stop) rest
  | Scan_char_set (width, set, rest) ->
    let stop, rest = split_stop rest in
    give (Scan.members source (limit width) set stop) rest
  | Caml_string (pad, rest) -> give (Scan.caml_string source (width pad)) rest
  | Bool (pad, rest) -> ignore (width pad); give (Scan.bool source) rest
  | Int (conv, pad, prec, rest) ->
    give (int_of_string (integer conv pad prec)) rest
  | Int32 (conv, pad, prec, rest) ->
    give (Int32.of_string (integer conv pad prec)) rest
  | Nativeint (conv, pad, prec, rest) ->
    give (Nativeint.of_string (integer conv pad prec)) rest
  | Int64 (conv, pad, prec, rest) ->
    give (Int64.of_string (integer conv pad prec)) rest
  | Float ((_, kind), pad, prec, rest) ->
    give (Scan.float source (width pad) (precision prec) kind) rest
  | Scan_get_counter (counter, rest) -> give (Scan.count source counter) rest
  | Format_arg (width, types, rest) ->
    give (read_format source width (Parser.types types)) rest
  | Format_subst (width, types, rest) ->
    let Format (sub, _) as format =
      read_format source width (Parser.types types) in
    give format (concat_fmt sub (Parser.items rest))
  | Reader rest ->
    let read = List.hd scan.readers in
    scan.readers <- List.tl scan.readers;
    give (read source) rest
  | Ignored_param (item, rest) ->
    scan.drops_next <- true;
    follow scan (Parser.restore item rest)
  | Alpha _ -> refuse "%a"
  | Theta _ -> refuse "%t"
  | Custom _ -> refuse "%?"

let rec count_readers : type a b c d e f g h i j k l.
  (a, b, c, d, e, f, g, h, i, j, k, l) fmtty_rel -> int = function
  | End_of_fmtty -> 0
  | Reader_ty rest -> 1 + count_readers rest
  | Ignored_reader_ty rest -> 1 + count_readers rest
  | Format_subst_ty (sub, _, rest) -> count_readers sub + count_readers rest
  | Format_arg_ty (_, rest) -> count_readers rest
  | Char_ty rest -> count_readers rest
  | String_ty rest -> count_readers rest
  | Int_ty rest -> count_readers rest
  | Int32_ty rest -> count_readers rest
  | Nativeint_ty rest -> count_readers rest
  | Int64_ty rest -> count_readers rest
  | Float_ty rest -> count_readers rest
  | Bool_ty rest -> count_readers rest
  | Alpha_ty rest -> count_readers rest
  | Theta_ty rest -> count_readers rest
  | Any_ty rest -> count_readers rest

(* A function of the readers and then of the receiver. [on_success] is given
   the call of the receiver, which is yet to be made. *)
let scanner source on_failure on_success (Format (items, text)) =
  let rec apply receiver = function
    | [] -> receiver
    | [ last ] -> recover receiver last
    | first :: rest -> apply (recover receiver first) rest in
  let run readers receiver =
    let scan = { source; readers; values = []; drops_next = false } in
    match follow scan items with
    | () ->
      on_success (fun () -> recover (apply receiver (List.rev scan.values)))
    | exception (Scan_failure _ | Failure _ | End_of_file as exn) ->
      on_failure source exn
    | exception Scan.Refused reason -> on_failure source (Scan_failure reason)
    | exception Invalid_argument message ->
      invalid_arg (message ^ " in format \"" ^ String.escaped text ^ "\"") in
  let rec take count earlier =
    if count = 0 then forget (run (List.rev earlier))
    else forget (fun reader -> take (count - 1) (reader :: earlier)) in
  recover (take (count_readers (Parser.types_of items)) [])

(* {1 Scanners} *)

let kscanf source on_failure : (_, _, _, _) scanner =
  fun format -> scanner source on_failure (fun call -> call ()) format

let fail source = function
  | Scan_failure reason | Failure reason ->
    let position = string_of_int (Scan.count source Char_counter) in
    raise (Scan_failure
             ("scanf: bad input at char number " ^ position ^ ": " ^ reason))
  | exn -> raise exn

let bscanf source format = kscanf source fail format

let bscanf_opt source format =
  scanner source (fun _ _ -> None) (fun call -> Some (call ())) format

let sscanf text format = bscanf (Scanning.from_string text) format
let sscanf_opt text format = bscanf_opt (Scanning.from_string text) format
let scanf format = bscanf Scanning.stdin format
let scanf_opt format = bscanf_opt Scanning.stdin format

let ksscanf text on_failure format =
  kscanf (Scanning.from_string text) on_failure format

(* A channel keeps its source, which holds what has been read ahead. *)
let sources = ref []

let source_of channel =
  match List.assq_opt channel !sources with
  | Some source -> source
  | None ->
    let source = Scanning.from_channel channel in
    sources := (channel, source) :: !sources;
    source

let fscanf channel format = bscanf (source_of channel) format

let kfscanf channel on_failure format =
  kscanf (source_of channel) on_failure format

(* {1 Formats as input} *)

let format_from_string text (Format (model, name)) =
  Format (recover (forget (parse text (Parser.types_of model) name)), text)

let bscanf_format source model receiver =
  match Scan.caml_string source max_int with
  | text -> receiver (format_from_string text model)
  | exception Scan.Refused reason -> raise (Scan_failure reason)

let sscanf_format text model receiver =
  bscanf_format (Scanning.from_string text) model receiver

let unescaped text = sscanf ("\"" ^ text ^ "\"") "%S%!" Fun.id
