type spec =
  | Unit of (unit -> unit)
  | Bool of (bool -> unit)
  | Set of bool ref
  | Clear of bool ref
  | String of (string -> unit)
  | Set_string of string ref
  | Int of (int -> unit)
  | Set_int of int ref
  | Float of (float -> unit)
  | Set_float of float ref
  | Tuple of spec list
  | Symbol of string list * (string -> unit)
  | Rest of (string -> unit)
  | Rest_all of (string list -> unit)
  | Expand of (string -> string array)

type key = string
type doc = string
type usage_msg = string
type anon_fun = string -> unit

exception Help of string
exception Bad of string

(* {1 Usage} *)

(* Ends the parse: with a complaint, or with a request for help. *)
exception Complaint of string
exception Help_wanted

let find key options = List.find_opt (fun (name, _, _) -> name = key) options
let help_keys = [ "-help"; "--help" ]

let with_help options =
  let describe key =
    key, Unit (fun () -> raise Help_wanted), " Display this list of options" in
  let is_missing key = Option.is_none (find key options) in
  options @ List.map describe (List.filter is_missing help_keys)

let choices before between after = function
  | [] -> "<none>"
  | symbols -> before ^ String.concat between symbols ^ after

let usage_line = function
  | _, _, "" -> ""
  | key, Symbol (symbols, _), doc ->
    "  " ^ key ^ " " ^ choices "{" "|" "}" symbols ^ doc ^ "\n"
  | key, _, doc -> "  " ^ key ^ " " ^ doc ^ "\n"

let usage_string options message =
  String.concat "" (message :: "\n" :: List.map usage_line (with_help options))

let usage options message = prerr_string (usage_string options message)

(* Where a doc goes on after the name of the option's argument. *)
let description_start doc =
  let rec skip_spaces at =
    if at < String.length doc && doc.[at] = ' ' then skip_spaces (at + 1)
    else at in
  match String.index_opt doc '\t', String.index_opt doc ' ' with
  | Some at, _ | None, Some at -> skip_spaces (at + 1)
  | None, None -> String.length doc

let untab doc =
  match String.index_opt doc '\t' with
  | None -> doc
  | Some tab -> String.mapi (fun at c -> if at = tab then ' ' else c) doc

let align ?(limit = max_int) options =
  let options = with_help options in
  let lead = function
    | key, Symbol _, _ -> String.length key
    | key, _, doc -> String.length key + description_start doc in
  let widest = List.fold_left (fun n option -> max n (lead option)) 0 options in
  let column = min limit widest in
  let spaces count = String.make (max 0 count) ' ' in
  let pad ((key, spec, doc) as option) =
    let start = description_start doc and doc = untab doc in
    match spec with
    | _ when doc = "" -> option
    | Symbol _ -> key, spec, "\n   " ^ spaces (column - start) ^ doc
    | _ ->
      let description = String.sub doc start (String.length doc - start) in
      let gap = spaces (column - lead option) in
      key, spec, String.sub doc 0 start ^ gap ^ description in
  List.map pad options

(* {1 Parsing} *)

let current = ref 0

(* One option being read. [attached] is what follows = in its [word]. *)
type reading = {
  argv : string array ref;
  position : int ref;
  word : string;
  attached : string option;
  can_expand : bool;
}

let wrong r argument expected =
  raise (Complaint ("wrong argument '" ^ argument ^ "'; option '" ^ r.word
                    ^ "' expects " ^ expected))

let no_argument r =
  Option.iter (fun argument -> wrong r argument "no argument") r.attached

let remaining r = Array.length !(r.argv) - !(r.position) - 1

(* The position moves on only once [action] has accepted the argument. *)
let with_argument r convert expected action =
  let argument =
    match r.attached with
    | Some argument -> argument
    | None when remaining r > 0 -> !(r.argv).(!(r.position) + 1)
    | None -> raise (Complaint ("option '" ^ r.word ^ "' needs an argument")) in
  (match convert argument with
   | Some value -> action value
   | None -> wrong r argument expected);
  if r.attached = None then incr r.position

let expand r produce =
  if not r.can_expand then
    invalid_arg
      "Arg.Expand is is only allowed with Arg.parse_and_expand_argv_dynamic";
  let words = ref [||] in
  with_argument r Option.some "" (fun argument -> words := produce argument);
  let next = !(r.position) + 1 in
  let before = Array.sub !(r.argv) 0 next in
  let after = Array.sub !(r.argv) next (remaining r) in
  r.argv := Array.concat [ before; !words; after ]

let rec perform r = function
  | Unit action -> no_argument r; action ()
  | Set flag -> no_argument r; flag := true
  | Clear flag -> no_argument r; flag := false
  | Bool action -> with_argument r bool_of_string_opt "a boolean" action
  | String action -> with_argument r Option.some "" action
  | Int action -> with_argument r int_of_string_opt "an integer" action
  | Float action -> with_argument r float_of_string_opt "a float" action
  | Set_string cell -> perform r (String (( := ) cell))
  | Set_int cell -> perform r (Int (( := ) cell))
  | Set_float cell -> perform r (Float (( := ) cell))
  | Symbol (symbols, action) ->
    with_argument r (fun word -> List.find_opt (String.equal word) symbols)
      ("one of: " ^ choices "" " " "" symbols) action
  | Tuple specs -> no_argument r; List.iter (perform r) specs
  | Rest action ->
    no_argument r;
    while remaining r > 0 do perform r (String action) done
  | Rest_all action ->
    let words = ref [] in
    perform r (Rest (fun word -> words := word :: !words));
    action (List.rev !words)
  | Expand produce -> expand r produce

(* The spec that [word] names, and any argument attached to it. *)
let lookup options word =
  let key, attached =
    match find word options, String.index_opt word '=' with
    | None, Some at ->
      let after = String.sub word (at + 1) (String.length word - at - 1) in
      String.sub word 0 at, Some after
    | _ -> word, None in
  match find key options with
  | Some (_, spec, _) -> spec, attached
  | None when List.mem word help_keys -> raise Help_wanted
  | None -> raise (Complaint ("unknown option '" ^ word ^ "'"))

let parse_words ~can_expand position argv options anonymous message =
  let program =
    if !position < Array.length !argv then !argv.(!position) else "(?)" in
  incr position;
  try
    while !position < Array.length !argv do
      let word = !argv.(!position) in
      if String.starts_with ~prefix:"-" word then begin
        let spec, attached = lookup !options word in
        perform { argv; position; word; attached; can_expand } spec
      end else anonymous word;
      incr position
    done
  with
  | Help_wanted -> raise (Help (usage_string !options message))
  | Complaint reason | Bad reason ->
    let usage = usage_string !options message in
    raise (Bad (program ^ ": " ^ reason ^ ".\n" ^ usage))

let parse_and_expand_argv_dynamic position argv options anonymous message =
  parse_words ~can_expand:true position argv options anonymous message

let parse_argv_dynamic ?(current = current) argv options anonymous message =
  parse_words ~can_expand:false current (ref argv) options anonymous message

let parse_argv ?current argv options anonymous message =
  parse_argv_dynamic ?current argv (ref options) anonymous message

let or_exit parse =
  try parse () with
  | Bad text -> prerr_string text; exit 2
  | Help text -> print_string text; exit 0

let parse_dynamic options anonymous message =
  or_exit (fun () -> parse_argv_dynamic Sys.argv options anonymous message)

let parse options anonymous message =
  parse_dynamic (ref options) anonymous message

let parse_expand options anonymous message =
  or_exit (fun () ->
      parse_and_expand_argv_dynamic (ref !current) (ref Sys.argv) (ref options)
        anonymous message)

(* {1 Files of arguments} *)

let read_words terminator path =
  let text = In_channel.with_open_bin path In_channel.input_all in
  match List.rev (String.split_on_char terminator text) with
  | "" :: words | words -> Array.of_list (List.rev words)

let without_return line =
  if String.ends_with ~suffix:"\r" line then
    String.sub line 0 (String.length line - 1)
  else line

let read_arg path = Array.map without_return (read_words '\n' path)
let read_arg0 path = read_words '\000' path

let write_words terminator path words =
  Out_channel.with_open_bin path (fun channel ->
      Array.iter (fun word ->
          output_string channel word;
          output_char channel terminator)
        words)

let write_arg path words = write_words '\n' path words
let write_arg0 path words = write_words '\000' path words
