open CamlinternalFormatBasics

type items = (unit, unit, unit, unit, unit, unit) fmt
type types = (unit, unit, unit, unit, unit, unit) fmtty

external items : (_, _, _, _, _, _) fmt -> items = "%identity"

external types : (_, _, _, _, _, _, _, _, _, _, _, _) fmtty_rel -> types
  = "%identity"

external retype : 'a -> 'b = "%identity"

(* {1 The type of a format} *)

let padding_type : type x y. (x, y) padding -> types -> types =
  fun pad rest ->
  match pad with Arg_padding _ -> types (Int_ty rest) | _ -> rest

let number_type : type x y z.
  (x, y) padding -> (y, z) precision -> types -> types = fun pad prec rest ->
  padding_type pad
    (match prec with Arg_precision -> types (Int_ty rest) | _ -> rest)

let rec append : type a b c d e f g h i j k l.
  (a, b, c, d, e, f, g, h, i, j, k, l) fmtty_rel -> types -> types =
  fun first next ->
  match first with
  | Char_ty rest -> types (Char_ty (append rest next))
  | String_ty rest -> types (String_ty (append rest next))
  | Int_ty rest -> types (Int_ty (append rest next))
  | Int32_ty rest -> types (Int32_ty (append rest next))
  | Nativeint_ty rest -> types (Nativeint_ty (append rest next))
  | Int64_ty rest -> types (Int64_ty (append rest next))
  | Float_ty rest -> types (Float_ty (append rest next))
  | Bool_ty rest -> types (Bool_ty (append rest next))
  | Format_arg_ty (sub, rest) -> types (Format_arg_ty (sub, append rest next))
  | Format_subst_ty (sub, _, rest) ->
    types (Format_subst_ty (types sub, types sub, append rest next))
  | Alpha_ty rest -> types (Alpha_ty (append rest next))
  | Theta_ty rest -> types (Theta_ty (append rest next))
  | Any_ty rest -> types (Any_ty (append rest next))
  | Reader_ty rest -> types (Reader_ty (append rest next))
  | Ignored_reader_ty rest -> types (Ignored_reader_ty (append rest next))
  | End_of_fmtty -> next

let rec custom_type : type a x y. (a, x, y) custom_arity -> types -> types =
  fun count rest ->
  match count with
  | Custom_zero -> rest
  | Custom_succ count -> types (Any_ty (custom_type count rest))

let rec types_of : type a b c d e f. (a, b, c, d, e, f) fmt -> types = function
  | End_of_format -> End_of_fmtty
  | String_literal (_, rest) -> types_of rest
  | Char_literal (_, rest) -> types_of rest
  | Flush rest -> types_of rest
  | Formatting_lit (_, rest) -> types_of rest
  | Formatting_gen (Open_box (Format (sub, _)), rest) ->
    types_of (concat_fmt sub rest)
  | Formatting_gen (Open_tag (Format (sub, _)), rest) ->
    types_of (concat_fmt sub rest)
  | Char rest -> types (Char_ty (types_of rest))
  | Caml_char rest -> types (Char_ty (types_of rest))
  | Scan_next_char rest -> types (Char_ty (types_of rest))
  | String (pad, rest) -> padding_type pad (types (String_ty (types_of rest)))
  | Caml_string (pad, rest) -> types_of (String (pad, rest))
  | Scan_char_set (_, _, rest) -> types (String_ty (types_of rest))
  | Bool (pad, rest) -> padding_type pad (types (Bool_ty (types_of rest)))
  | Int (_, pad, prec, rest) ->
    number_type pad prec (types (Int_ty (types_of rest)))
  | Int32 (_, pad, prec, rest) ->
    number_type pad prec (types (Int32_ty (types_of rest)))
  | Nativeint (_, pad, prec, rest) ->
    number_type pad prec (types (Nativeint_ty (types_of rest)))
  | Int64 (_, pad, prec, rest) ->
    number_type pad prec (types (Int64_ty (types_of rest)))
  | Float (_, pad, prec, rest) ->
    number_type pad prec (types (Float_ty (types_of rest)))
  | Scan_get_counter (_, rest) -> types (Int_ty (types_of rest))
  | Format_arg (_, sub, rest) -> types (Format_arg_ty (sub, types_of rest))
  | Format_subst (_, sub, rest) ->
    types (Format_subst_ty (types sub, types sub, types_of rest))
  | Alpha rest -> types (Alpha_ty (types_of rest))
  | Theta rest -> types (Theta_ty (types_of rest))
  | Reader rest -> types (Reader_ty (types_of rest))
  | Custom (count, _, rest) -> custom_type count (types_of rest)
  | Ignored_param (Ignored_reader, rest) ->
    types (Ignored_reader_ty (types_of rest))
  | Ignored_param (Ignored_format_subst (_, sub), rest) ->
    append sub (types_of rest)
  | Ignored_param (_, rest) -> types_of rest

let restore : type a b c d e f. (a, b, c, d, e, f) ignored -> _ fmt -> items =
  fun item rest ->
  let pad = function None -> No_padding | Some n -> Lit_padding (Right, n) in
  match item with
  | Ignored_char -> items (Char rest)
  | Ignored_caml_char -> items (Caml_char rest)
  | Ignored_string width -> items (String (pad width, rest))
  | Ignored_caml_string width -> items (Caml_string (pad width, rest))
  | Ignored_int (conv, width) ->
    items (Int (conv, pad width, No_precision, rest))
  | Ignored_int32 (conv, width) ->
    items (Int32 (conv, pad width, No_precision, rest))
  | Ignored_nativeint (conv, width) ->
    items (Nativeint (conv, pad width, No_precision, rest))
  | Ignored_int64 (conv, width) ->
    items (Int64 (conv, pad width, No_precision, rest))
  | Ignored_float (width, digits) ->
    let prec =
      match digits with None -> No_precision | Some n -> Lit_precision n in
    items (Float ((Float_flag_, Float_f), pad width, prec, rest))
  | Ignored_bool width -> items (Bool (pad width, rest))
  | Ignored_format_arg (width, sub) -> items (Format_arg (width, sub, rest))
  | Ignored_format_subst (width, sub) ->
    items (Format_subst (width, types sub, items rest))
  | Ignored_reader -> items (Reader rest)
  | Ignored_scan_char_set (width, set) ->
    items (Scan_char_set (width, set, rest))
  | Ignored_scan_get_counter counter -> items (Scan_get_counter (counter, rest))
  | Ignored_scan_next_char -> items (Scan_next_char rest)

(* {1 Reading the text} *)

(* [stop] is the end of the sub-format being read. *)
type cursor = { text : string; mutable at : int; stop : int }

let quote = CamlinternalConvert.caml_string
let fail p reason = failwith ("invalid format " ^ quote p.text ^ ": " ^ reason)

let fail_at p at reason =
  fail p ("at character number " ^ string_of_int at ^ ", " ^ reason)

let since p start = String.sub p.text start (p.at - start)

let next_is_in p choices =
  p.at < p.stop && String.contains choices p.text.[p.at]

let accept p c =
  let found = p.at < p.stop && p.text.[p.at] = c in
  if found then p.at <- p.at + 1;
  found

let next p =
  if p.at >= p.stop then fail_at p p.stop "unexpected end of format";
  p.at <- p.at + 1;
  p.text.[p.at - 1]

let next_is_digit p = next_is_in p "0123456789"

let read_digits p =
  let value = ref 0 in
  while next_is_digit p do
    value := !value * 10 + Char.code (next p) - Char.code '0';
    if !value > Sys.max_string_length then
      fail p ("integer " ^ string_of_int !value ^ " is greater than the limit "
              ^ string_of_int Sys.max_string_length)
  done;
  !value

(* {1 Widths and precisions} *)

type amount = Absent | Literal of int | Argument

(* What stands between % and the letter of a conversion. *)
type spec = {
  start : int;
  is_ignored : bool;
  flags : string;
  side : padty;
  width : amount;
  precision : amount;
}

let has spec flag = String.contains spec.flags flag

(* spec ::= "%" "_"? flag* (digits | "*")? ("." ([+-]? digits? | "*"))? *)
let read_spec p =
  let start = p.at - 1 in
  let is_ignored = accept p '_' in
  let first_flag = p.at in
  while next_is_in p "0-+ #" do p.at <- p.at + 1 done;
  let flags = since p first_flag in
  let width =
    if next_is_digit p then Literal (read_digits p)
    else if accept p '*' then Argument
    else Absent in
  let side, width =
    if String.contains flags '-' then Left, width
    else if not (String.contains flags '0') then Right, width
    else if width = Absent then Right, Literal 0
    else Zeros, width in
  let spec = { start; is_ignored; flags; side; width; precision = Absent } in
  if not (accept p '.') then spec
  else if accept p '*' then { spec with precision = Argument }
  else
    let is_negative = not (accept p '+') && accept p '-' in
    let flags = if is_negative then flags ^ "-" else flags in
    { spec with flags; precision = Literal (read_digits p) }

let fail_incompatible p spec flag letter =
  fail_at p spec.start
    (CamlinternalConvert.caml_char flag ^ " is incompatible with "
     ^ CamlinternalConvert.caml_char letter ^ " in sub-format "
     ^ quote (since p spec.start))

let without_zeros spec =
  if spec.side = Zeros then { spec with side = Right } else spec

let padding spec : (_, _) padding =
  match spec.width with
  | Absent -> retype No_padding
  | Literal width -> retype (Lit_padding (spec.side, width))
  | Argument -> retype (Arg_padding spec.side)

let precision spec : (_, _) precision =
  match spec.precision with
  | Absent -> retype No_precision
  | Literal digits -> retype (Lit_precision digits)
  | Argument -> retype Arg_precision

(* For a conversion that cannot take the amount as an argument. *)
let fixed p spec letter = function
  | Absent -> None
  | Literal n -> Some n
  | Argument ->
    fail_incompatible p spec '*' (if spec.is_ignored then '_' else letter)

(* {1 Conversions} Each reader gives a format of one item. *)

let stop : items = End_of_format
let ignored item = items (Ignored_param (item, retype stop))

let choose spec item dropped =
  if spec.is_ignored then ignored dropped else items item

let with_width p spec item dropped =
  if spec.is_ignored then ignored (dropped (fixed p spec '_' spec.width))
  else items (item (padding spec))

(* Strings and booleans, for which a lone precision is a width. *)
let padded p spec =
  with_width p
    (if spec.width <> Absent then without_zeros spec
     else
       let side = if has spec '-' then Left else Right in
       { spec with width = spec.precision; side })

let int_conv spec letter =
  let signed plain plus space grouped =
    if has spec '+' then plus
    else if has spec ' ' then space
    else if has spec '#' then grouped
    else plain in
  match letter with
  | 'd' -> signed Int_d Int_pd Int_sd Int_Cd
  | 'i' -> signed Int_i Int_pi Int_si Int_Ci
  | 'u' -> signed Int_u Int_u Int_u Int_Cu
  | 'x' -> if has spec '#' then Int_Cx else Int_x
  | 'X' -> if has spec '#' then Int_CX else Int_X
  | _ -> if has spec '#' then Int_Co else Int_o

(* [size] is l, n or L for a boxed integer. *)
let integer p spec size letter =
  let spec = if spec.precision = Absent then spec else without_zeros spec in
  let conv = int_conv spec letter and prec () = precision spec in
  match size with
  | Some 'l' ->
    with_width p spec (fun pad -> Int32 (conv, pad, prec (), stop))
      (fun width -> Ignored_int32 (conv, width))
  | Some 'n' ->
    with_width p spec (fun pad -> Nativeint (conv, pad, prec (), stop))
      (fun width -> Ignored_nativeint (conv, width))
  | Some _ ->
    with_width p spec (fun pad -> Int64 (conv, pad, prec (), stop))
      (fun width -> Ignored_int64 (conv, width))
  | None ->
    with_width p spec (fun pad -> Int (conv, pad, prec (), stop))
      (fun width -> Ignored_int (conv, width))

let float p spec kind =
  let flag =
    if has spec '+' then Float_flag_p
    else if has spec ' ' then Float_flag_s
    else Float_flag_ in
  with_width p spec (fun pad -> Float ((flag, kind), pad, precision spec, stop))
    (fun width -> Ignored_float (width, fixed p spec '_' spec.precision))

let counter spec kind =
  choose spec (Scan_get_counter (kind, stop)) (Ignored_scan_get_counter kind)

(* set ::= "^"? member+ "]", where the first member may begin with "]"
   member ::= "%%" | "%@" | char | char "-" (char | "%%" | "%@") *)
let read_char_set p =
  let set = Bytes.make 32 '\000' in
  let add low high =
    for code = Char.code low to Char.code high do
      let bits = Bytes.get_uint8 set (code / 8) lor (1 lsl (code mod 8)) in
      Bytes.set_uint8 set (code / 8) bits
    done in
  let fail_percent at =
    fail p ("'%' alone is not accepted in character sets, use %% instead at "
            ^ "position " ^ string_of_int at ^ ".") in
  let read_high () =
    match next p with
    | '%' -> if next_is_in p "%@" then next p else fail_percent (p.at - 1)
    | c -> c in
  let read_member low =
    if low = '%' && next_is_in p "%@" then (let c = next p in add c c)
    else if accept p '-' then
      if next_is_in p "]" then (add low low; add '-' '-')
      else add low (read_high ())
    else if low = '%' && p.at < p.stop && not (next_is_in p "]") then
      fail_percent p.at
    else add low low in
  let is_complement = accept p '^' in
  read_member (next p);
  while not (accept p ']') do
    if accept p '-' then add '-' '-' else read_member (next p)
  done;
  let flip bits = Char.chr (Char.code bits lxor 255) in
  Bytes.to_string (if is_complement then Bytes.map flip set else set)

(* Moves past the %} or %) that closes what [opener] began. *)
let rec skip_sub_format p opener =
  let closer = if opener = '{' then '}' else ')' in
  let show = CamlinternalConvert.caml_char in
  if p.at >= p.stop then
    fail p ("unclosed sub-format, expected \"%" ^ String.make 1 closer
            ^ "\" at character number " ^ string_of_int p.stop);
  if next p <> '%' then skip_sub_format p opener
  else
    match next p with
    | c when c = closer -> ()
    | ('}' | ')') as c ->
      fail_at p (p.at - 1)
        ("character " ^ show closer ^ " expected, read " ^ show c)
    | c ->
      let c = if c = '_' then next p else c in
      if c = '{' || c = '(' then skip_sub_format p c;
      skip_sub_format p opener

(* amount ::= " "* "-"? digits " "* *)
let read_amount p =
  let skip_spaces () = while accept p ' ' do () done in
  skip_spaces ();
  let start = p.at in
  let sign = if accept p '-' then -1 else 1 in
  if next_is_digit p then begin
    let value = sign * read_digits p in
    skip_spaces ();
    Some value
  end else (p.at <- start; None)

(* "@;" ("<" amount amount? ">")?, where anything malformed is plain text. *)
let read_break p start =
  let after = p.at in
  let spaces = if accept p '<' then read_amount p else None in
  let offset = Option.value (read_amount p) ~default:0 in
  match spaces with
  | Some spaces when accept p '>' -> Break (since p start, spaces, offset)
  | _ -> p.at <- after; Break ("@;", 1, 0)

(* "@<" amount ">" *)
let read_size p start =
  let after = p.at in
  match read_amount p with
  | Some size when accept p '>' -> Magic_size (since p start, size)
  | _ -> p.at <- after; Scan_indic '<'

let read_text p =
  let start = p.at in
  while p.at < p.stop && not (next_is_in p "%@") do p.at <- p.at + 1 done;
  if p.at = start + 1 then Char_literal (p.text.[start], stop)
  else String_literal (since p start, stop)

(* format ::= (conversion | indication | text)* *)
let rec read_items p : items =
  let rec read earlier =
    if p.at >= p.stop then earlier
    else if accept p '%' then read (read_conversion p (read_spec p) :: earlier)
    else if accept p '@' then read (read_indication p :: earlier)
    else read (read_text p :: earlier) in
  List.fold_left (fun rest item -> concat_fmt item rest) stop (read [])

(* conversion ::= spec letter *)
and read_conversion p spec : items =
  match next p with
  | ',' -> stop
  | '!' -> Flush stop
  | ('%' | '@') as c -> Char_literal (c, stop)
  | 'c' when fixed p spec 'c' spec.width = Some 0 ->
    choose spec (Scan_next_char stop) Ignored_scan_next_char
  | 'c' -> choose spec (Char stop) Ignored_char
  | 'C' -> choose spec (Caml_char stop) Ignored_caml_char
  | 's' ->
    padded p spec (fun pad -> String (pad, stop)) (fun n -> Ignored_string n)
  | 'S' ->
    padded p spec (fun pad -> Caml_string (pad, stop))
      (fun n -> Ignored_caml_string n)
  | 'b' | 'B' ->
    padded p spec (fun pad -> Bool (pad, stop)) (fun n -> Ignored_bool n)
  | ('d' | 'i' | 'u' | 'x' | 'X' | 'o') as c -> integer p spec None c
  | ('l' | 'n' | 'L') as size when next_is_in p "diuxXo" ->
    integer p spec (Some size) (next p)
  | 'l' -> counter spec Line_counter
  | 'n' -> counter spec Char_counter
  | 'L' | 'N' -> counter spec Token_counter
  | 'f' -> float p spec Float_f
  | 'F' -> float p spec (if has spec '#' then Float_CF else Float_F)
  | 'e' -> float p spec Float_e
  | 'E' -> float p spec Float_E
  | 'g' -> float p spec Float_g
  | 'G' -> float p spec Float_G
  | 'h' -> float p spec Float_h
  | 'H' -> float p spec Float_H
  | ('a' | 't') as c when spec.is_ignored -> fail_incompatible p spec '_' c
  | 'a' -> items (Alpha stop)
  | 't' -> items (Theta stop)
  | 'r' -> choose spec (Reader stop) Ignored_reader
  | '[' ->
    let width = fixed p spec '[' spec.width in
    let set = read_char_set p in
    choose spec (Scan_char_set (width, set, stop))
      (Ignored_scan_char_set (width, set))
  | ('{' | '(') as opener -> read_sub_format p spec opener
  | ('-' | '+' | '#' | ' ' | '_') as c ->
    fail_at p spec.start
      ("flag " ^ CamlinternalConvert.caml_char c
       ^ " is only allowed after the '%', before padding and precision")
  | c ->
    fail_at p (p.at - 1) ("invalid conversion \"%" ^ String.make 1 c ^ "\"")

and read_sub_format p spec opener =
  let width = fixed p spec opener spec.width and at = p.at in
  skip_sub_format p opener;
  let sub = types_of (read_items { p with at; stop = p.at - 2 }) in
  if opener = '{' then
    choose spec (Format_arg (width, sub, stop))
      (Ignored_format_arg (width, sub))
  else
    choose spec (Format_subst (width, sub, stop))
      (Ignored_format_subst (width, sub))

(* ("<" format ">")? *)
and read_description p =
  let start = p.at in
  (match String.index_from_opt p.text start '>' with
   | Some closer when closer < p.stop && next_is_in p "<" -> p.at <- closer + 1
   | _ -> ());
  Format (read_items { p with at = start; stop = p.at }, since p start)

and read_indication p : items =
  let start = p.at - 1 and indication lit = Formatting_lit (lit, stop) in
  if p.at >= p.stop then Char_literal ('@', stop)
  else
    match next p with
    | '[' -> Formatting_gen (Open_box (read_description p), stop)
    | '{' -> Formatting_gen (Open_tag (read_description p), stop)
    | ']' -> indication Close_box
    | '}' -> indication Close_tag
    | ',' -> indication (Break ("@,", 0, 0))
    | ' ' -> indication (Break ("@ ", 1, 0))
    | ';' -> indication (read_break p start)
    | '<' -> indication (read_size p start)
    | '?' -> indication FFlush
    | '\n' -> indication Force_newline
    | '.' -> indication Flush_newline
    | '@' -> indication Escaped_at
    | '%' when accept p '%' -> indication Escaped_percent
    | '%' -> p.at <- start + 1; Char_literal ('@', stop)
    | c -> indication (Scan_indic c)

let read text = read_items { text; at = 0; stop = String.length text }

let parse text (expected : types) name =
  let parsed = read text in
  if types_of parsed <> expected then
    failwith ("bad input: format type mismatch between " ^ quote text ^ " and "
              ^ quote name);
  parsed
