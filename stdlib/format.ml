open CamlinternalFormatBasics
open CamlinternalPrint
module Layout = CamlinternalLayout

type stag = ..
type tag = string
type stag += String_tag of tag

type formatter_out_functions = Layout.device = {
  out_string : string -> int -> int -> unit;
  out_flush : unit -> unit;
  out_newline : unit -> unit;
  out_spaces : int -> unit;
  out_indent : int -> unit;
}

type formatter_stag_functions = {
  mark_open_stag : stag -> string;
  mark_close_stag : stag -> string;
  print_open_stag : stag -> unit;
  print_close_stag : stag -> unit;
}

type formatter = {
  layout : Layout.t;
  mutable on_tag : formatter_stag_functions;
  mutable prints_tags : bool;
  mutable marks_tags : bool;
  mutable printed_tags : stag list;  (* Open, innermost first. *)
  mutable marked_tags : stag list;  (* Open in the text written so far. *)
}

type geometry = { max_indent : int; margin : int }

(* {1 Making formatters} *)

let default_stag_functions = {
  mark_open_stag = (function String_tag s -> "<" ^ s ^ ">" | _ -> "");
  mark_close_stag = (function String_tag s -> "</" ^ s ^ ">" | _ -> "");
  print_open_stag = ignore;
  print_close_stag = ignore;
}

let of_device make_device = {
  layout = Layout.create make_device;
  on_tag = default_stag_functions;
  prints_tags = false;
  marks_tags = false;
  printed_tags = [];
  marked_tags = [];
}

let blanks = "                                        \
             \                                        "

(* White space goes through whichever [out_string] is current by then. *)
let plain_device out_string out_flush layout =
  let write s length = (Layout.device layout).out_string s 0 length in
  let rec out_spaces count =
    if count > 0 then begin
      write blanks (Int.min count (String.length blanks));
      out_spaces (count - String.length blanks)
    end in
  let out_newline () = write "\n" 1 in
  { out_string; out_flush; out_newline; out_spaces; out_indent = out_spaces }

let make_formatter output flush = of_device (plain_device output flush)
let formatter_of_out_functions device = of_device (fun _ -> device)

let formatter_of_out_channel channel =
  make_formatter (output_substring channel) (fun () -> flush channel)

let formatter_of_buffer buffer =
  make_formatter (Buffer.add_substring buffer) ignore

let make_synchronized_formatter output flush =
  Domain.DLS.new_key (fun () ->
      let held = Buffer.create 512 in
      let release () =
        let text = Buffer.contents held in
        Buffer.clear held;
        output text 0 (String.length text);
        flush ()
      in
      make_formatter (Buffer.add_substring held) release)
[@@fecho.since "5.0"] [@@fecho.withheld]

let synchronized_formatter_of_out_channel channel =
  make_synchronized_formatter (output_substring channel) (fun () ->
      flush channel)
[@@fecho.since "5.0"] [@@fecho.withheld]

let std_formatter = formatter_of_out_channel stdout
let err_formatter = formatter_of_out_channel stderr
let stdbuf = Buffer.create 512
let str_formatter = formatter_of_buffer stdbuf
let get_std_formatter () = std_formatter
let get_err_formatter () = err_formatter
let get_stdbuf () = stdbuf
let get_str_formatter () = str_formatter

(* {1 Tags} *)

let pp_open_stag f tag =
  if f.prints_tags then begin
    f.printed_tags <- tag :: f.printed_tags;
    f.on_tag.print_open_stag tag
  end;
  if f.marks_tags then
    Layout.mark f.layout (fun () ->
        f.marked_tags <- tag :: f.marked_tags;
        f.on_tag.mark_open_stag tag)

let closing_mark f () =
  match f.marked_tags with
  | [] -> ""
  | tag :: outer ->
    f.marked_tags <- outer;
    f.on_tag.mark_close_stag tag

let pp_close_stag f () =
  if f.marks_tags then Layout.mark f.layout (closing_mark f);
  match f.printed_tags with
  | tag :: outer when f.prints_tags ->
    f.printed_tags <- outer;
    f.on_tag.print_close_stag tag
  | _ -> ()

let pp_open_tag f name = pp_open_stag f (String_tag name)
let pp_close_tag = pp_close_stag
let pp_set_print_tags f on = f.prints_tags <- on
let pp_set_mark_tags f on = f.marks_tags <- on
let pp_get_print_tags f () = f.prints_tags
let pp_get_mark_tags f () = f.marks_tags
let pp_set_tags f on = pp_set_print_tags f on; pp_set_mark_tags f on
let pp_set_formatter_stag_functions f functions = f.on_tag <- functions
let pp_get_formatter_stag_functions f () = f.on_tag

type formatter_tag_functions = {
  mark_open_tag : tag -> string;
  mark_close_tag : tag -> string;
  print_open_tag : tag -> unit;
  print_close_tag : tag -> unit;
}

let pp_set_formatter_tag_functions f functions =
  let on_string action default = function
    | String_tag name -> action name
    | _ -> default in
  f.on_tag <- {
    mark_open_stag = on_string functions.mark_open_tag "";
    mark_close_stag = on_string functions.mark_close_tag "";
    print_open_stag = on_string functions.print_open_tag ();
    print_close_stag = on_string functions.print_close_tag ();
  }

let pp_get_formatter_tag_functions f () =
  let by_name action name = action (String_tag name) in
  {
    mark_open_tag = by_name f.on_tag.mark_open_stag;
    mark_close_tag = by_name f.on_tag.mark_close_stag;
    print_open_tag = by_name f.on_tag.print_open_stag;
    print_close_tag = by_name f.on_tag.print_close_stag;
  }

(* {1 Boxes, text and hints} *)

let pp_open_box f indent = Layout.open_box f.layout Pp_box indent
let pp_open_hbox f () = Layout.open_box f.layout Pp_hbox 0
let pp_open_vbox f indent = Layout.open_box f.layout Pp_vbox indent
let pp_open_hvbox f indent = Layout.open_box f.layout Pp_hvbox indent
let pp_open_hovbox f indent = Layout.open_box f.layout Pp_hovbox indent
let pp_close_box f () = Layout.close_box f.layout
let pp_print_as f width s = Layout.text f.layout width s
let pp_print_string f s = pp_print_as f (String.length s) s

let pp_print_substring_as ~pos ~len f width s =
  pp_print_as f width (String.sub s pos len)

let pp_print_substring ~pos ~len f s = pp_print_substring_as ~pos ~len f len s
let pp_print_bytes f b = pp_print_string f (Bytes.to_string b)
let pp_print_int f n = pp_print_string f (string_of_int n)
let pp_print_float f x = pp_print_string f (string_of_float x)
let pp_print_bool f b = pp_print_string f (string_of_bool b)
let pp_print_char f c = pp_print_as f 1 (CamlinternalConvert.char c)
let pp_print_nothing _ () = ()
let pp_print_custom_break f ~fits ~breaks = Layout.hint f.layout ~fits ~breaks

let pp_print_break f spaces offset =
  Layout.hint f.layout ~fits:("", spaces, "") ~breaks:("", offset, "")

let pp_print_space f () = pp_print_break f 1 0
let pp_print_cut f () = pp_print_break f 0 0
let pp_force_newline f () = Layout.force_newline f.layout
let pp_print_if_newline f () = Layout.if_newline f.layout
let pp_open_tbox f () = Layout.open_table f.layout
let pp_close_tbox f () = Layout.close_table f.layout
let pp_set_tab f () = Layout.set_tab f.layout
let pp_print_tbreak f spaces offset = Layout.next_tab f.layout spaces offset
let pp_print_tab f () = pp_print_tbreak f 0 0

let finish f ~newline =
  List.iter (fun _ -> pp_close_stag f ()) f.printed_tags;
  Layout.finish f.layout ~newline;
  f.printed_tags <- [];
  f.marked_tags <- []

let flush_device f = (Layout.device f.layout).out_flush ()
let pp_print_flush f () = finish f ~newline:false; flush_device f
let pp_print_newline f () = finish f ~newline:true; flush_device f

let drain buffer f =
  finish f ~newline:false;
  let text = Buffer.contents buffer in
  Buffer.reset buffer;
  text

let flush_str_formatter () = drain stdbuf str_formatter

(* {1 Settings} *)

let pp_infinity = Layout.unlimited
let pp_set_margin f margin = Layout.set_margin f.layout margin
let pp_get_margin f () = Layout.margin f.layout
let pp_set_max_indent f limit = Layout.set_max_indent f.layout limit
let pp_get_max_indent f () = Layout.max_indent f.layout

let geometry_fault { max_indent; margin } =
  if max_indent < 2 then Some "max_indent < 2"
  else if margin <= max_indent then Some "margin <= max_indent"
  else None

let check_geometry geometry = geometry_fault geometry = None

let apply_geometry f { max_indent; margin } =
  pp_set_margin f margin;
  pp_set_max_indent f max_indent

let pp_set_geometry f ~max_indent ~margin =
  match geometry_fault { max_indent; margin } with
  | Some fault -> invalid_arg ("Format.pp_set_geometry: " ^ fault)
  | None -> apply_geometry f { max_indent; margin }

let pp_safe_set_geometry f ~max_indent ~margin =
  let geometry = { max_indent; margin } in
  if check_geometry geometry then apply_geometry f geometry

let pp_get_geometry f () =
  { max_indent = pp_get_max_indent f (); margin = pp_get_margin f () }

let pp_update_geometry f update =
  apply_geometry f (update (pp_get_geometry f ()))

let pp_set_max_boxes f limit = Layout.set_max_boxes f.layout limit
let pp_get_max_boxes f () = Layout.max_boxes f.layout
let pp_over_max_boxes f () = Layout.is_at_max_boxes f.layout
let pp_set_ellipsis_text f text = Layout.set_ellipsis f.layout text
let pp_get_ellipsis_text f () = Layout.ellipsis f.layout
let pp_set_formatter_out_functions f device = Layout.set_device f.layout device
let pp_get_formatter_out_functions f () = Layout.device f.layout

let pp_set_formatter_output_functions f out_string out_flush =
  Layout.set_device f.layout
    { (Layout.device f.layout) with out_string; out_flush }

let pp_get_formatter_output_functions f () =
  let { out_string; out_flush; _ } = Layout.device f.layout in
  out_string, out_flush

let pp_set_all_formatter_output_functions f ~out ~flush ~newline ~spaces =
  Layout.set_device f.layout {
    (Layout.device f.layout) with
    out_string = out; out_flush = flush;
    out_newline = newline; out_spaces = spaces;
  }

let pp_get_all_formatter_output_functions f () =
  let device = Layout.device f.layout in
  device.out_string, device.out_flush, device.out_newline, device.out_spaces

let pp_set_formatter_out_channel f channel =
  Layout.set_device f.layout
    (plain_device (output_substring channel) (fun () -> flush channel) f.layout)

(* {1 Symbolic output} *)

type symbolic_output_item =
  | Output_flush
  | Output_newline
  | Output_string of string
  | Output_spaces of int
  | Output_indent of int

type symbolic_output_buffer = symbolic_output_item list ref

let make_symbolic_output_buffer () = ref []
let clear_symbolic_output_buffer items = items := []
let get_symbolic_output_buffer items = List.rev !items
let add_symbolic_output_item items item = items := item :: !items

let flush_symbolic_output_buffer items =
  let contents = get_symbolic_output_buffer items in
  clear_symbolic_output_buffer items;
  contents

let formatter_of_symbolic_output_buffer items =
  let add = add_symbolic_output_item items in
  formatter_of_out_functions {
    out_string =
      (fun s at length -> add (Output_string (String.sub s at length)));
    out_flush = (fun () -> add Output_flush);
    out_newline = (fun () -> add Output_newline);
    out_spaces = (fun count -> add (Output_spaces count));
    out_indent = (fun count -> add (Output_indent count));
  }

(* {1 Printers of containers} *)

let pp_print_iter ?(pp_sep = pp_print_cut) iter print f items =
  let is_first = ref true in
  iter (fun item ->
      if !is_first then is_first := false else pp_sep f ();
      print f item)
    items

let pp_print_list ?pp_sep print f items =
  pp_print_iter ?pp_sep List.iter print f items

let pp_print_array ?pp_sep print f items =
  pp_print_iter ?pp_sep Array.iter print f items

let pp_print_seq ?pp_sep print f items =
  pp_print_iter ?pp_sep Seq.iter print f items

let pp_print_text f text =
  let word start stop =
    pp_print_string f (String.sub text start (stop - start)) in
  let rec from start at =
    if at = String.length text then (if start < at then word start at)
    else
      match text.[at] with
      | ' ' -> word start at; pp_print_space f (); from (at + 1) (at + 1)
      | '\n' -> word start at; pp_force_newline f (); from (at + 1) (at + 1)
      | _ -> from start (at + 1)
  in
  from 0 0

let pp_print_option ?(none = pp_print_nothing) print f = function
  | None -> none f ()
  | Some x -> print f x

let pp_print_result ~ok ~error f = function
  | Ok x -> ok f x
  | Error e -> error f e

let pp_print_either ~left ~right f = function
  | Either.Left x -> left f x
  | Either.Right x -> right f x

(* {1 Formats} *)

(* The kind and the indentation in a text such as "hov 2". *)
let parse_box text =
  let fail () =
    failwith ("invalid box description " ^ CamlinternalConvert.caml_string text)
  in
  let rec skip accepts at =
    if at < String.length text && accepts text.[at] then skip accepts (at + 1)
    else at in
  let is_blank c = c = ' ' || c = '\t' in
  let token accepts at =
    let stop = skip accepts at in
    String.sub text at (stop - at), skip is_blank stop in
  let name, at = token (fun c -> c >= 'a' && c <= 'z') (skip is_blank 0) in
  let digits, at = token (fun c -> c = '-' || (c >= '0' && c <= '9')) at in
  let kind =
    match name with
    | "" | "b" -> Pp_box
    | "h" -> Pp_hbox
    | "v" -> Pp_vbox
    | "hv" -> Pp_hvbox
    | "hov" -> Pp_hovbox
    | _ -> fail () in
  match if digits = "" then Some 0 else int_of_string_opt digits with
  | Some indent when at = String.length text -> kind, indent
  | _ -> fail ()

let indicate f = function
  | Close_box -> pp_close_box f ()
  | Close_tag -> pp_close_stag f ()
  | Break (_, spaces, offset) -> pp_print_break f spaces offset
  | FFlush -> pp_print_flush f ()
  | Force_newline -> pp_force_newline f ()
  | Flush_newline -> pp_print_newline f ()
  | Magic_size _ -> ()
  | Escaped_at -> pp_print_char f '@'
  | Escaped_percent -> pp_print_char f '%'
  | Scan_indic c -> pp_print_char f '@'; pp_print_char f c

(* Text counts as [n] columns after "@<n>". *)
let print_after previous f s =
  match previous with
  | Acc_formatting_lit (_, Magic_size (_, width)) -> pp_print_as f width s
  | _ -> pp_print_string f s

(* [delayed] runs a printer given for %a or %t. *)
let rec print_acc delayed f acc =
  match acc with
  | End_of_acc -> ()
  | Acc_string_literal (before, s) | Acc_data_string (before, s) ->
    print_acc delayed f before;
    print_after before f s
  | Acc_char_literal (before, c) | Acc_data_char (before, c) ->
    print_acc delayed f before;
    print_after before f (CamlinternalConvert.char c)
  | Acc_delay (before, printer) ->
    print_acc delayed f before;
    delayed before f printer
  | Acc_flush before -> print_acc delayed f before; pp_print_flush f ()
  | Acc_formatting_lit (before, lit) ->
    print_acc delayed f before;
    indicate f lit
  | Acc_formatting_gen (before, Acc_open_tag name) ->
    print_acc delayed f before;
    pp_open_tag f (bracketed delayed name)
  | Acc_formatting_gen (before, Acc_open_box description) ->
    print_acc delayed f before;
    let kind, indent = parse_box (bracketed delayed description) in
    Layout.open_box f.layout kind indent
  | Acc_invalid_arg (before, message) ->
    print_acc delayed f before;
    invalid_arg message

and render delayed acc =
  let buffer = Buffer.create 64 in
  let f = formatter_of_buffer buffer in
  print_acc delayed f acc;
  drain buffer f

(* The text between < and >. *)
and bracketed delayed acc =
  let text =
    match acc with
    | End_of_acc -> ""
    | Acc_string_literal (End_of_acc, text) -> text
    | _ -> render delayed acc in
  if String.length text < 2 then text
  else String.sub text 1 (String.length text - 2)

let run_printer _ f printer = printer f
let insert_result before f printer = print_after before f (printer ())

let kfprintf k f (Format (items, _)) =
  make_printf (fun acc -> print_acc run_printer f acc; k f) End_of_acc items

let kdprintf k (Format (items, _)) =
  make_printf (fun acc -> k (fun f -> print_acc run_printer f acc))
    End_of_acc items

let ksprintf k (Format (items, _)) =
  make_printf (fun acc -> k (render insert_result acc)) End_of_acc items

let kasprintf k (Format (items, _)) =
  make_printf (fun acc -> k (render run_printer acc)) End_of_acc items

let ikfprintf k f (Format (items, _)) = make_iprintf k f items
let ifprintf f format = ikfprintf ignore f format
let fprintf f format = kfprintf ignore f format
let printf format = fprintf std_formatter format
let eprintf format = fprintf err_formatter format
let dprintf format = kdprintf (fun print -> print) format
let sprintf format = ksprintf (fun text -> text) format
let asprintf format = kasprintf (fun text -> text) format
let kprintf = ksprintf

let bprintf buffer format =
  kfprintf (finish ~newline:false) (formatter_of_buffer buffer) format

(* {1 The standard formatter} *)

let open_box x = pp_open_box std_formatter x
let close_box () = pp_close_box std_formatter ()
let open_hbox () = pp_open_hbox std_formatter ()
let open_vbox x = pp_open_vbox std_formatter x
let open_hvbox x = pp_open_hvbox std_formatter x
let open_hovbox x = pp_open_hovbox std_formatter x
let print_string x = pp_print_string std_formatter x
let print_bytes x = pp_print_bytes std_formatter x
let print_as width s = pp_print_as std_formatter width s
let print_substring ~pos ~len s = pp_print_substring ~pos ~len std_formatter s

let print_substring_as ~pos ~len width s =
  pp_print_substring_as ~pos ~len std_formatter width s

let print_int x = pp_print_int std_formatter x
let print_float x = pp_print_float std_formatter x
let print_char x = pp_print_char std_formatter x
let print_bool x = pp_print_bool std_formatter x
let print_space () = pp_print_space std_formatter ()
let print_cut () = pp_print_cut std_formatter ()
let print_break spaces offset = pp_print_break std_formatter spaces offset
let force_newline () = pp_force_newline std_formatter ()
let print_if_newline () = pp_print_if_newline std_formatter ()
let print_flush () = pp_print_flush std_formatter ()
let print_newline () = pp_print_newline std_formatter ()
let set_margin x = pp_set_margin std_formatter x
let get_margin () = pp_get_margin std_formatter ()
let set_max_indent x = pp_set_max_indent std_formatter x
let get_max_indent () = pp_get_max_indent std_formatter ()

let set_geometry ~max_indent ~margin =
  pp_set_geometry std_formatter ~max_indent ~margin

let safe_set_geometry ~max_indent ~margin =
  pp_safe_set_geometry std_formatter ~max_indent ~margin

let update_geometry x = pp_update_geometry std_formatter x
let get_geometry () = pp_get_geometry std_formatter ()
let set_max_boxes x = pp_set_max_boxes std_formatter x
let get_max_boxes () = pp_get_max_boxes std_formatter ()
let over_max_boxes () = pp_over_max_boxes std_formatter ()
let set_ellipsis_text x = pp_set_ellipsis_text std_formatter x
let get_ellipsis_text () = pp_get_ellipsis_text std_formatter ()
let open_tbox () = pp_open_tbox std_formatter ()
let close_tbox () = pp_close_tbox std_formatter ()
let set_tab () = pp_set_tab std_formatter ()
let print_tab () = pp_print_tab std_formatter ()
let print_tbreak spaces offset = pp_print_tbreak std_formatter spaces offset
let open_stag x = pp_open_stag std_formatter x
let close_stag () = pp_close_stag std_formatter ()
let open_tag x = pp_open_tag std_formatter x
let close_tag () = pp_close_tag std_formatter ()
let set_tags x = pp_set_tags std_formatter x
let set_print_tags x = pp_set_print_tags std_formatter x
let set_mark_tags x = pp_set_mark_tags std_formatter x
let get_print_tags () = pp_get_print_tags std_formatter ()
let get_mark_tags () = pp_get_mark_tags std_formatter ()

let set_formatter_stag_functions x =
  pp_set_formatter_stag_functions std_formatter x

let get_formatter_stag_functions () =
  pp_get_formatter_stag_functions std_formatter ()

let set_formatter_tag_functions x =
  pp_set_formatter_tag_functions std_formatter x

let get_formatter_tag_functions () =
  pp_get_formatter_tag_functions std_formatter ()

let set_formatter_out_channel x = pp_set_formatter_out_channel std_formatter x

let set_formatter_output_functions output flush =
  pp_set_formatter_output_functions std_formatter output flush

let get_formatter_output_functions () =
  pp_get_formatter_output_functions std_formatter ()

let set_formatter_out_functions x =
  pp_set_formatter_out_functions std_formatter x

let get_formatter_out_functions () =
  pp_get_formatter_out_functions std_formatter ()

let set_all_formatter_output_functions ~out =
  pp_set_all_formatter_output_functions std_formatter ~out

let get_all_formatter_output_functions () =
  pp_get_all_formatter_output_functions std_formatter ()

let () =
  at_exit (fun () ->
      pp_print_flush std_formatter ();
      pp_print_flush err_formatter ())
