open CamlinternalFormatBasics
module Convert = CamlinternalConvert

type ('b, 'c) acc_formatting_gen =
  | Acc_open_tag of ('b, 'c) acc
  | Acc_open_box of ('b, 'c) acc

and ('b, 'c) acc =
  | Acc_formatting_lit of ('b, 'c) acc * formatting_lit
  | Acc_formatting_gen of ('b, 'c) acc * ('b, 'c) acc_formatting_gen
  | Acc_string_literal of ('b, 'c) acc * string
  | Acc_char_literal of ('b, 'c) acc * char
  | Acc_data_string of ('b, 'c) acc * string
  | Acc_data_char of ('b, 'c) acc * char
  | Acc_delay of ('b, 'c) acc * ('b -> 'c)
  | Acc_flush of ('b, 'c) acc
  | Acc_invalid_arg of ('b, 'c) acc * string
  | End_of_acc

(* Used where a [fmtty_rel] witnesses that two format types agree: retyping
   item by item would rebuild the same value. *)
external retype : 'a -> 'b = "%identity"

let string_of_formatting_lit = function
  | Close_box -> "@]"
  | Close_tag -> "@}"
  | Break (text, _, _) | Magic_size (text, _) -> text
  | FFlush -> "@?"
  | Force_newline -> "@\n"
  | Flush_newline -> "@."
  | Escaped_at -> "@@"
  | Escaped_percent -> "@%"
  | Scan_indic c -> "@" ^ Convert.char c

let rec string_of_fmtty : type a b c d e f g h i j k l.
  (a, b, c, d, e, f, g, h, i, j, k, l) fmtty_rel -> string = function
  | Char_ty rest -> "%c" ^ string_of_fmtty rest
  | String_ty rest -> "%s" ^ string_of_fmtty rest
  | Int_ty rest -> "%i" ^ string_of_fmtty rest
  | Int32_ty rest -> "%li" ^ string_of_fmtty rest
  | Nativeint_ty rest -> "%ni" ^ string_of_fmtty rest
  | Int64_ty rest -> "%Li" ^ string_of_fmtty rest
  | Float_ty rest -> "%f" ^ string_of_fmtty rest
  | Bool_ty rest -> "%B" ^ string_of_fmtty rest
  | Format_arg_ty (sub, rest) ->
    "%{" ^ string_of_fmtty sub ^ "%}" ^ string_of_fmtty rest
  | Format_subst_ty (sub, _, rest) ->
    "%(" ^ string_of_fmtty sub ^ "%)" ^ string_of_fmtty rest
  | Alpha_ty rest -> "%a" ^ string_of_fmtty rest
  | Theta_ty rest -> "%t" ^ string_of_fmtty rest
  | Any_ty rest -> "%?" ^ string_of_fmtty rest
  | Reader_ty rest -> "%r" ^ string_of_fmtty rest
  | Ignored_reader_ty rest -> "%_r" ^ string_of_fmtty rest
  | End_of_fmtty -> ""

(* How many arguments a format of this type takes when it is printed. *)
let rec arity : type a b c d e f g h i j k l.
  (a, b, c, d, e, f, g, h, i, j, k, l) fmtty_rel -> int = function
  | Char_ty rest -> 1 + arity rest
  | String_ty rest -> 1 + arity rest
  | Int_ty rest -> 1 + arity rest
  | Int32_ty rest -> 1 + arity rest
  | Nativeint_ty rest -> 1 + arity rest
  | Int64_ty rest -> 1 + arity rest
  | Float_ty rest -> 1 + arity rest
  | Bool_ty rest -> 1 + arity rest
  | Format_arg_ty (_, rest) -> 1 + arity rest
  | Format_subst_ty (sub, _, rest) -> 1 + arity sub + arity rest
  | Alpha_ty rest -> 2 + arity rest
  | Theta_ty rest -> 1 + arity rest
  | Any_ty rest -> 1 + arity rest
  | Reader_ty rest -> 1 + arity rest
  | Ignored_reader_ty rest -> arity rest
  | End_of_fmtty -> 0

let ignored_arity : type a b c d e f. (a, b, c, d, e, f) ignored -> int =
  function
  | Ignored_format_subst (_, ty) -> arity ty
  | _ -> 0

(* A function that drops [count] arguments and then calls [k]. *)
let rec drop : 'a 'b 'c. int -> ('a -> 'b) -> 'a -> 'c = fun count k x ->
  if count = 0 then retype (k x) else retype (fun _ -> drop (count - 1) k x)

let with_padding : type x y. (x, y) padding -> (padty -> int -> y) -> x =
  fun padding k ->
  match padding with
  | No_padding -> k Right 0
  | Lit_padding (side, width) -> k side width
  | Arg_padding side -> fun width -> k side width

let with_precision : type x y. (x, y) precision -> int -> (int -> y) -> x =
  fun precision default k ->
  match precision with
  | No_precision -> k default
  | Lit_precision digits -> k digits
  | Arg_precision -> k

let rec make_printf : type a b c d e f.
  ((b, c) acc -> f) -> (b, c) acc -> (a, b, c, d, e, f) fmt -> a =
  fun k acc items ->
  match items with
  | End_of_format -> k acc
  | String_literal (s, rest) -> make_printf k (Acc_string_literal (acc, s)) rest
  | Char_literal (c, rest) -> make_printf k (Acc_char_literal (acc, c)) rest
  | Char rest -> fun c -> make_printf k (Acc_data_char (acc, c)) rest
  | Scan_next_char rest -> fun c -> make_printf k (Acc_data_char (acc, c)) rest
  | Caml_char rest -> fun c -> add k acc (Convert.caml_char c) rest
  | String (No_padding, rest) -> fun s -> add k acc s rest
  | String (pad, rest) -> padded k acc pad (fun s -> s) rest
  | Caml_string (pad, rest) -> padded k acc pad Convert.caml_string rest
  | Bool (pad, rest) -> padded k acc pad string_of_bool rest
  | Int (Int_d, No_padding, No_precision, rest) ->
    fun n -> add k acc (string_of_int n) rest
  | Int (conv, pad, prec, rest) ->
    number k acc pad prec 0 (Convert.int conv) rest
  | Int32 (conv, pad, prec, rest) ->
    number k acc pad prec 0 (Convert.int32 conv) rest
  | Nativeint (conv, pad, prec, rest) ->
    number k acc pad prec 0 (Convert.nativeint conv) rest
  | Int64 (conv, pad, prec, rest) ->
    number k acc pad prec 0 (Convert.int64 conv) rest
  | Float ((flag, kind), pad, prec, rest) ->
    let default = Convert.default_precision kind in
    number k acc pad prec default (Convert.float flag kind) rest
  | Scan_get_counter (_, rest) ->
    fun n -> add k acc (Convert.int Int_u 0 n) rest
  | Flush rest -> make_printf k (Acc_flush acc) rest
  | Alpha rest ->
    fun print x -> make_printf k (Acc_delay (acc, fun out -> print out x)) rest
  | Theta rest -> fun print -> make_printf k (Acc_delay (acc, print)) rest
  | Format_arg (_, ty, rest) -> fun _ -> add k acc (string_of_fmtty ty) rest
  | Format_subst (_, _, rest) ->
    fun (Format (sub, _)) -> make_printf k acc (concat_fmt (retype sub) rest)
  | Formatting_lit (lit, rest) ->
    make_printf k (Acc_formatting_lit (acc, lit)) rest
  | Formatting_gen (Open_box (Format (sub, _)), rest) ->
    let resume text =
      make_printf k (Acc_formatting_gen (acc, Acc_open_box text)) rest in
    make_printf resume End_of_acc sub
  | Formatting_gen (Open_tag (Format (sub, _)), rest) ->
    let resume text =
      make_printf k (Acc_formatting_gen (acc, Acc_open_tag text)) rest in
    make_printf resume End_of_acc sub
  | Custom (count, f, rest) -> custom k acc count (f ()) rest
  | Scan_char_set (_, _, rest) -> fun _ -> refuse k acc "%[" rest
  | Reader rest -> fun _ -> refuse k acc "%r" rest
  | Ignored_param (item, rest) ->
    drop (ignored_arity item) (refuse k acc "%_") rest

and add : type a b c d e f.
  ((b, c) acc -> f) -> (b, c) acc -> string -> (a, b, c, d, e, f) fmt -> a =
  fun k acc text rest -> make_printf k (Acc_data_string (acc, text)) rest

and refuse : type a b c d e f.
  ((b, c) acc -> f) -> (b, c) acc -> string -> (a, b, c, d, e, f) fmt -> a =
  fun k acc text rest ->
  make_printf k (Acc_invalid_arg (acc, "Printf: bad conversion " ^ text)) rest

and padded : type a b c d e f x v.
  ((b, c) acc -> f) -> (b, c) acc -> (x, v -> a) padding -> (v -> string) ->
  (a, b, c, d, e, f) fmt -> x =
  fun k acc pad convert rest ->
  with_padding pad (fun side width x ->
      add k acc (Convert.pad side width (convert x)) rest)

and number : type a b c d e f x y v.
  ((b, c) acc -> f) -> (b, c) acc -> (x, y) padding -> (y, v -> a) precision ->
  int -> (int -> v -> string) -> (a, b, c, d, e, f) fmt -> x =
  fun k acc pad prec default convert rest ->
  with_padding pad (fun side width ->
      with_precision prec default (fun digits x ->
          add k acc (Convert.pad side width (convert digits x)) rest))

and custom : type a b c d e f x y.
  ((b, c) acc -> f) -> (b, c) acc -> (a, x, y) custom_arity -> x ->
  (a, b, c, d, e, f) fmt -> y =
  fun k acc count f rest ->
  match count with
  | Custom_zero -> add k acc f rest
  | Custom_succ count -> fun x -> custom k acc count (f x) rest

let pad_arity : type x y. (x, y) padding -> int = function
  | Arg_padding _ -> 1
  | No_padding | Lit_padding _ -> 0

let number_arity : type x y z. (x, y) padding -> (y, z) precision -> int =
  fun pad prec ->
  match prec with
  | Arg_precision -> 2 + pad_arity pad
  | No_precision | Lit_precision _ -> 1 + pad_arity pad

let rec custom_arity : type a x y. (a, x, y) custom_arity -> int = function
  | Custom_zero -> 0
  | Custom_succ count -> 1 + custom_arity count

(* [n] plus the number of arguments of a format. *)
let rec count : type a b c d e f. int -> (a, b, c, d, e, f) fmt -> int =
  fun n items ->
  match items with
  | End_of_format -> n
  | String_literal (_, rest) -> count n rest
  | Char_literal (_, rest) -> count n rest
  | Flush rest -> count n rest
  | Formatting_lit (_, rest) -> count n rest
  | Formatting_gen (Open_box (Format (sub, _)), rest) ->
    count (count n sub) rest
  | Formatting_gen (Open_tag (Format (sub, _)), rest) ->
    count (count n sub) rest
  | Char rest -> count (n + 1) rest
  | Caml_char rest -> count (n + 1) rest
  | String (pad, rest) -> count (n + 1 + pad_arity pad) rest
  | Caml_string (pad, rest) -> count (n + 1 + pad_arity pad) rest
  | Bool (pad, rest) -> count (n + 1 + pad_arity pad) rest
  | Int (_, pad, prec, rest) -> count (n + number_arity pad prec) rest
  | Int32 (_, pad, prec, rest) -> count (n + number_arity pad prec) rest
  | Nativeint (_, pad, prec, rest) -> count (n + number_arity pad prec) rest
  | Int64 (_, pad, prec, rest) -> count (n + number_arity pad prec) rest
  | Float (_, pad, prec, rest) -> count (n + number_arity pad prec) rest
  | Format_arg (_, _, rest) -> count (n + 1) rest
  | Format_subst (_, ty, rest) -> count (n + 1 + arity ty) rest
  | Alpha rest -> count (n + 2) rest
  | Theta rest -> count (n + 1) rest
  | Reader rest -> count (n + 1) rest
  | Scan_char_set (_, _, rest) -> count (n + 1) rest
  | Scan_get_counter (_, rest) -> count (n + 1) rest
  | Scan_next_char rest -> count (n + 1) rest
  | Ignored_param (item, rest) -> count (n + ignored_arity item) rest
  | Custom (arity, _, rest) -> count (n + custom_arity arity) rest

let make_iprintf k target items = drop (count 0 items) k target

(* Prints first item first. Outside Format, an indication is plain text. *)
let rec print_acc string char flush delayed out acc =
  let print acc = print_acc string char flush delayed out acc in
  match acc with
  | End_of_acc -> ()
  | Acc_string_literal (acc, s) | Acc_data_string (acc, s) ->
    print acc; string out s
  | Acc_char_literal (acc, c) | Acc_data_char (acc, c) -> print acc; char out c
  | Acc_delay (acc, f) -> print acc; delayed out f
  | Acc_flush acc -> print acc; flush out
  | Acc_formatting_lit (acc, lit) ->
    print acc; string out (string_of_formatting_lit lit)
  | Acc_formatting_gen (acc, Acc_open_box text) ->
    print acc; string out "@["; print text
  | Acc_formatting_gen (acc, Acc_open_tag text) ->
    print acc; string out "@{"; print text
  | Acc_invalid_arg (acc, message) -> print acc; invalid_arg message

let output_acc channel acc =
  print_acc output_string output_char flush ( |> ) channel acc

let bufput_acc buffer acc =
  print_acc Buffer.add_string Buffer.add_char ignore ( |> ) buffer acc

let string_of_acc acc =
  let buffer = Buffer.create 64 in
  let delayed buffer f = Buffer.add_string buffer (f ()) in
  print_acc Buffer.add_string Buffer.add_char ignore delayed buffer acc;
  Buffer.contents buffer
