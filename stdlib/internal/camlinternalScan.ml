open CamlinternalFormatBasics

exception Refused of string

let refuse reason = raise (Refused reason)

type source = {
  name : string;
  close : unit -> unit;
  read : unit -> int;
  token : Buffer.t;
  mutable ahead : int;  (* The next character, if it has been fetched. *)
  mutable room : int;  (* How many more characters the token may take. *)
  mutable chars : int;
  mutable lines : int;
  mutable tokens : int;
}

(* No character is ahead: none was fetched, or the input has ended. *)
let nothing = -1

let make ~name ~close read = {
  name; close; read; token = Buffer.create 32;
  ahead = nothing; room = 0; chars = 0; lines = 0; tokens = 0;
}

let name s = s.name
let close s = s.close ()

let fetch s =
  s.ahead <- s.read ();
  if s.ahead <> nothing then s.chars <- s.chars + 1;
  if s.ahead = Char.code '\n' then s.lines <- s.lines + 1

let at_start s = s.chars = 0

let at_end s =
  if s.ahead = nothing then fetch s;
  s.ahead = nothing

let count s = function
  | Char_counter -> if s.ahead = nothing then s.chars else s.chars - 1
  | Line_counter -> s.lines
  | Token_counter -> s.tokens

let next_char s =
  if at_end s then raise End_of_file else Char.unsafe_chr s.ahead

let skip s = s.ahead <- nothing
let show = CamlinternalConvert.caml_char

let mismatch wanted found =
  refuse ("looking for " ^ show wanted ^ ", found " ^ show found)

let expect_exactly s c =
  if next_char s = c then skip s else mismatch c (next_char s)

let is_space c = c = ' ' || c = '\t' || c = '\n' || c = '\r'

let expect s = function
  | ' ' -> while not (at_end s) && is_space (next_char s) do skip s done
  | '\n' ->
    if next_char s = '\r' then skip s;
    expect_exactly s '\n'
  | c -> expect_exactly s c

(* {1 Gathering a token} *)

let start s width =
  Buffer.clear s.token;
  s.room <- width

let finish s =
  s.tokens <- s.tokens + 1;
  Buffer.contents s.token

let drop s = skip s; s.room <- s.room - 1
let keep_as s c = Buffer.add_char s.token c; drop s
let keep s = keep_as s (Char.unsafe_chr s.ahead)
let has_more s = s.room > 0 && not (at_end s)
let[@inline] sees s accepts = has_more s && accepts (Char.unsafe_chr s.ahead)
let[@inline] keep_if s accepts = sees s accepts && (keep s; true)
let keep_any_of s choices = keep_if s (String.contains choices)

let need_room s what =
  if s.room = 0 then
    refuse ("scanning of " ^ what
            ^ " failed: the specified length was too short for token")

(* The next character of a token that has begun. *)
let inside s what =
  need_room s what;
  if at_end s then
    refuse ("scanning of " ^ what
            ^ " failed: premature end of file occurred before end of token");
  next_char s

(* {1 Integers} *)

let is_digit base c =
  match c with
  | '0' .. '9' -> Char.code c - Char.code '0' < base
  | 'a' .. 'f' | 'A' .. 'F' -> base = 16
  | _ -> false

let rec any_digits s base =
  if keep_if s (is_digit base) then any_digits s base
  else if sees s (Char.equal '_') then (drop s; any_digits s base)

let digits s base =
  need_room s (if base = 10 then "decimal digits" else "digits");
  let c = next_char s in
  if not (is_digit base c) then begin
    let kind =
      match base with
      | 2 -> "valid binary"
      | 8 -> "valid octal"
      | 16 -> "valid hexadecimal"
      | _ -> "decimal" in
    refuse ("character " ^ show c ^ " is not a " ^ kind ^ " digit")
  end;
  any_digits s base

let sign s =
  match next_char s with
  | '-' -> keep s
  | '+' -> drop s
  | _ -> ()

let digits_of_any_base s =
  if next_char s <> '0' then digits s 10
  else begin
    keep s;
    if keep_any_of s "xX" then any_digits s 16
    else if keep_any_of s "o" then any_digits s 8
    else if keep_any_of s "b" then any_digits s 2
    else any_digits s 10
  end

let integer s width conv =
  let unsigned prefix base = Buffer.add_string s.token prefix; digits s base in
  start s width;
  (match conv with
   | Int_d | Int_pd | Int_sd | Int_Cd -> sign s; digits s 10
   | Int_i | Int_pi | Int_si | Int_Ci -> sign s; digits_of_any_base s
   | Int_u | Int_Cu -> unsigned "0u" 10
   | Int_o | Int_Co -> unsigned "0o" 8
   | Int_x | Int_Cx | Int_X | Int_CX -> unsigned "0x" 16);
  finish s

(* {1 Floats} *)

(* At most [precision] digits. *)
let fraction s precision base =
  let spare = s.room - Int.min s.room precision in
  s.room <- s.room - spare;
  if sees s (is_digit base) then any_digits s base;
  s.room <- s.room + spare

let exponent s = sign s; digits s 10

(* What follows the whole part. Tells whether there was anything. *)
let decimal_tail s precision =
  let has_point = keep_any_of s "." in
  if has_point then fraction s precision 10;
  if keep_any_of s "eE" then (exponent s; true) else has_point

let need_more s fail = if not (has_more s) then fail ()

(* What follows the whole part. *)
let hexadecimal_tail s precision fail =
  let sees_exponent () = sees s (String.contains "pP") in
  if keep_any_of s "." && has_more s && not (sees_exponent ()) then begin
    if precision > 0 && not (sees s (is_digit 16)) then digits s 16;
    fraction s precision 16
  end;
  if keep_any_of s "pP" then (need_more s fail; exponent s)

let spelled s word fail =
  String.iter (fun letter ->
      let is_letter c = Char.lowercase_ascii c = letter in
      if not (keep_if s is_letter) then fail ())
    word

let hexadecimal_float s precision =
  let fail () = refuse "not a valid float in hexadecimal notation" in
  need_more s fail;
  sign s;
  need_more s fail;
  match next_char s with
  | '0' ->
    spelled s "0x" fail;
    if sees s (fun c -> not (String.contains ".pP" c)) then digits s 16;
    hexadecimal_tail s precision fail
  | 'n' | 'N' -> spelled s "nan" fail
  | 'i' | 'I' -> spelled s "infinity" fail
  | _ -> fail ()

let caml_float s precision =
  let fail () = refuse "no dot or exponent part found in float token" in
  need_more s fail;
  sign s;
  if not (sees s (is_digit 10)) then fail ();
  if keep_any_of s "0" && keep_any_of s "xX" then begin
    need_more s fail;
    digits s 16;
    need_more s fail;
    hexadecimal_tail s precision fail
  end else begin
    any_digits s 10;
    if not (decimal_tail s precision) then fail ()
  end

let float s width precision kind =
  start s width;
  (match kind with
   | Float_F | Float_CF -> caml_float s precision
   | Float_h | Float_H -> hexadecimal_float s precision
   | Float_f | Float_e | Float_E | Float_g | Float_G ->
     sign s;
     any_digits s 10;
     ignore (decimal_tail s precision));
  float_of_string (finish s)

(* {1 Characters and strings} *)

let char s =
  let c = next_char s in
  skip s;
  s.tokens <- s.tokens + 1;
  c

let illegal_escape c = refuse ("illegal escape character " ^ show c)

(* Leaves the last of them unread. *)
let escape_digits s base count =
  String.init count (fun i ->
      if i > 0 then drop s;
      let c = if at_end s then '\000' else next_char s in
      if is_digit base c then c else illegal_escape c)

(* What follows a backslash. *)
let escape s =
  match inside s "a Char" with
  | ('\\' | '\'' | '"') as c -> keep_as s c
  | 'n' -> keep_as s '\n'
  | 't' -> keep_as s '\t'
  | 'b' -> keep_as s '\b'
  | 'r' -> keep_as s '\r'
  | '0' .. '9' ->
    let code = escape_digits s 10 3 in
    if int_of_string code > 255 then
      refuse ("bad character decimal encoding \\" ^ code);
    keep_as s (Char.chr (int_of_string code))
  | 'x' ->
    drop s;
    keep_as s (Char.chr (int_of_string ("0x" ^ escape_digits s 16 2)))
  | c -> illegal_escape c

let caml_char s =
  start s max_int;
  expect_exactly s '\'';
  if inside s "a Char" = '\\' then (drop s; escape s) else keep s;
  ignore (inside s "a Char");
  expect_exactly s '\'';
  (finish s).[0]

let caml_string s width =
  let next () = inside s "a String" in
  let skip_indentation () = while next () = ' ' do drop s done in
  start s (width - 1);
  expect_exactly s '"';
  while next () <> '"' do
    if next () <> '\\' then keep s
    else begin
      drop s;
      match next () with
      | '\n' -> drop s; skip_indentation ()
      | '\r' ->
        drop s;
        if next () = '\n' then (drop s; skip_indentation ()) else keep_as s '\r'
      | _ -> escape s
    end
  done;
  skip s;
  finish s

let word s width stop =
  start s width;
  (match stop with
   | None -> while keep_if s (fun c -> not (is_space c)) do () done
   | Some stop ->
     while keep_if s (fun c -> c <> stop) do () done;
     if has_more s then skip s);
  finish s

let bool s =
  let width =
    match next_char s with
    | 't' -> 4
    | 'f' -> 5
    | c -> refuse ("the character " ^ show c ^ " cannot start a boolean") in
  match word s width None with
  | "true" -> true
  | "false" -> false
  | other -> refuse ("invalid boolean '" ^ other ^ "'")

let members s width set stop =
  let is_member c =
    Char.code set.[Char.code c / 8] land (1 lsl (Char.code c mod 8)) <> 0
    && match stop with Some stop -> c <> stop | None -> true in
  start s width;
  while keep_if s is_member do () done;
  if not (at_end s) then Option.iter (expect_exactly s) stop;
  finish s
