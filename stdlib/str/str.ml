module Syntax = CamlinternalStrSyntax
module Machine = CamlinternalStrMachine

(* {1 Substrings} *)

let string_before text n = String.sub text 0 n
let string_after text n = String.sub text n (String.length text - n)
let first_chars = string_before
let last_chars text n = String.sub text (String.length text - n) n
let between text start stop = String.sub text start (stop - start)

(* {1 Regular expressions} *)

type regexp = Machine.program

let of_pattern ~fold_case pattern =
  let tree, groups = Syntax.parse ~fold_case pattern in
  Machine.compile tree ~groups

let of_text ~fold_case text =
  Machine.compile (Syntax.literal ~fold_case text) ~groups:1

let regexp pattern = of_pattern ~fold_case:false pattern
let regexp_case_fold pattern = of_pattern ~fold_case:true pattern
let regexp_string text = of_text ~fold_case:false text
let regexp_string_case_fold text = of_text ~fold_case:true text

let quote text =
  let quoted = Buffer.create (2 * String.length text) in
  let add c =
    if String.contains "$^\\.*+?[]" c then Buffer.add_char quoted '\\';
    Buffer.add_char quoted c
  in
  String.iter add text;
  Buffer.contents quoted

(* {1 Matching} *)

let[@inline] check_position caller text at =
  if at < 0 || at > String.length text then invalid_arg caller

let string_match regexp text start =
  check_position "Str.string_match" text start;
  Machine.matches regexp text start

let string_partial_match regexp text start =
  check_position "Str.string_partial_match" text start;
  Machine.matches_partly regexp text start

let[@inline] found position = if position < 0 then raise Not_found else position

let search_forward regexp text start =
  check_position "Str.search_forward" text start;
  found (Machine.search regexp text start ~step:1)

let search_backward regexp text last =
  check_position "Str.search_backward" text last;
  found (Machine.search regexp text last ~step:(-1))

let[@inline] check_group caller n =
  if n < 0 || n >= Machine.group_count () then invalid_arg caller

let group_beginning n =
  check_group "Str.group_beginning" n;
  found (Machine.group_start n)

let group_end n = check_group "Str.group_end" n; found (Machine.group_end n)

let matched_group n text =
  check_group "Str.matched_group" n;
  between text (found (Machine.group_start n)) (Machine.group_end n)

let match_beginning () = group_beginning 0
let match_end () = group_end 0
let matched_string text = matched_group 0 text

(* {1 Replacing} *)

let add_between buffer text start stop =
  Buffer.add_substring buffer text start (stop - start)

let add_group buffer n text =
  if n >= Machine.group_count () || Machine.group_start n < 0 then
    failwith "Str.replace: reference to unmatched group";
  add_between buffer text (Machine.group_start n) (Machine.group_end n)

let add_template buffer template text =
  let length = String.length template in
  let rec from i =
    if i = length then ()
    else if template.[i] <> '\\' then begin
      Buffer.add_char buffer template.[i];
      from (i + 1)
    end
    else if i + 1 = length then
      failwith "Str.replace: illegal backslash sequence"
    else begin
      (match template.[i + 1] with
       | '0' .. '9' as c -> add_group buffer (Char.code c - Char.code '0') text
       | '\\' -> Buffer.add_char buffer '\\'
       | _ -> Buffer.add_substring buffer template i 2);
      from (i + 2)
    end
  in
  from 0

let replace_matched template text =
  let result = Buffer.create (String.length template) in
  add_template result template text;
  Buffer.contents result

(* The search after an empty match starts one character on. *)
let replace_all regexp add_replacement text =
  let length = String.length text in
  let result = Buffer.create (length + 16) in
  let rec from copied start =
    let at = Machine.search regexp text start ~step:1 in
    if at < 0 then add_between result text copied length
    else begin
      let stop = Machine.group_end 0 in
      add_between result text copied at;
      add_replacement result;
      from stop (if stop = at then stop + 1 else stop)
    end
  in
  from 0 0;
  Buffer.contents result

let global_replace regexp template text =
  replace_all regexp (fun result -> add_template result template text) text

let global_substitute regexp substitute text =
  replace_all regexp (fun result -> Buffer.add_string result (substitute text))
    text

let substitute_first regexp substitute text =
  let at = Machine.search regexp text 0 ~step:1 in
  if at < 0 then text
  else
    let after = string_after text (Machine.group_end 0) in
    String.concat "" [ string_before text at; substitute text; after ]

let replace_first regexp template text =
  substitute_first regexp (replace_matched template) text

(* {1 Splitting} *)

type split_result = Text of string | Delim of string

(* Where the next delimiter that ends beyond [start] begins, or -1. *)
let next_delimiter regexp text start =
  let at = Machine.search regexp text start ~step:1 in
  if at < 0 || Machine.group_end 0 > start then at
  else Machine.search regexp text (start + 1) ~step:1

(* The texts between delimiters that start at or before [last]. *)
let[@tail_mod_cons] rec pieces regexp text ~last start most =
  if start > last then []
  else
    let at = if most = 1 then -1 else next_delimiter regexp text start in
    if at < 0 then [ string_after text start ]
    else
      let next = Machine.group_end 0 in
      let piece = between text start at in
      piece :: pieces regexp text ~last next (most - 1)

let bounded_split regexp text most =
  let start = if Machine.matches regexp text 0 then match_end () else 0 in
  pieces regexp text ~last:(String.length text - 1) start most

let bounded_split_delim regexp text most =
  if text = "" then [] else pieces regexp text ~last:(String.length text) 0 most

let bounded_full_split regexp text most =
  let rec from start most earlier =
    if start >= String.length text then earlier
    else
      let at = if most = 1 then -1 else next_delimiter regexp text start in
      if at < 0 then Text (string_after text start) :: earlier
      else
        let next = Machine.group_end 0 in
        let earlier =
          if at = start then earlier
          else Text (between text start at) :: earlier
        in
        from next (most - 1) (Delim (between text at next) :: earlier)
  in
  List.rev (from 0 most [])

let split regexp text = bounded_split regexp text 0
let split_delim regexp text = bounded_split_delim regexp text 0
let full_split regexp text = bounded_full_split regexp text 0
