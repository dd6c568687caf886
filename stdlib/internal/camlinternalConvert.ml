open CamlinternalFormatBasics
module Runtime = CamlinternalRuntime

(* Most programs load this module, so it declares the primitives that it needs
   and leaves String, Bytes and the boxed integers' modules unread. *)
external length : string -> int = "%string_length"
external get : string -> int -> char = "%string_unsafe_get"
external set : bytes -> int -> char -> unit = "%bytes_unsafe_set"
external freeze : bytes -> string = "%bytes_to_string"
external code : char -> int = "%identity"
external chr : int -> char = "%identity"
external of_int : int -> int64 = "%int64_of_int"
external to_int : int64 -> int = "%int64_to_int"
external of_int32 : int32 -> int64 = "%int64_of_int32"
external of_nativeint : nativeint -> int64 = "%int64_of_nativeint"
external sub64 : int64 -> int64 -> int64 = "%int64_sub"
external mul64 : int64 -> int64 -> int64 = "%int64_mul"
external div64 : int64 -> int64 -> int64 = "%int64_div"
external and64 : int64 -> int64 -> int64 = "%int64_and"
external lsr64 : int64 -> int -> int64 = "%int64_lsr"
external word_size : unit -> int = "%word_size"

let create size = Camlinternal.create_bytes size

let char c =
  let text = create 1 in
  set text 0 c;
  freeze text

(* [s] with [count] times [filler] before index [at]. *)
let insert filler count at s =
  let text = create (length s + count) in
  Runtime.string_blit s 0 text 0 at;
  Runtime.bytes_fill text at count filler;
  Runtime.string_blit s at text (at + count) (length s - at);
  freeze text

(* The length of a leading sign or 0x. *)
let prefix_length s =
  if length s = 0 then 0
  else
    match get s 0 with
    | '+' | '-' | ' ' -> 1
    | '0' when length s > 1 && (get s 1 = 'x' || get s 1 = 'X') -> 2
    | _ -> 0

let pad side width s =
  let missing = abs width - length s in
  if missing <= 0 then s
  else if width < 0 || side = Left then insert ' ' missing (length s) s
  else if side = Right then insert ' ' missing 0 s
  else insert '0' missing (prefix_length s) s

(* {1 Characters and strings} *)

(* The letter that follows a backslash to stand for [c], or a space. *)
let escape_letter quote c =
  match c with
  | '\n' -> 'n'
  | '\t' -> 't'
  | '\r' -> 'r'
  | '\b' -> 'b'
  | _ -> if c = '\\' || c = quote then c else ' '

let escaped_length quote c =
  if escape_letter quote c <> ' ' then 2
  else if c < ' ' || c > '~' then 4
  else 1

let digit n = chr (code '0' + n)

let quoted quote s =
  let size = ref 2 in
  for i = 0 to length s - 1 do
    size := !size + escaped_length quote (get s i)
  done;
  let text = create !size and at = ref 0 in
  let put c = set text !at c; incr at in
  put quote;
  for i = 0 to length s - 1 do
    let c = get s i in
    match escaped_length quote c with
    | 1 -> put c
    | 2 -> put '\\'; put (escape_letter quote c)
    | _ ->
      put '\\';
      put (digit (code c / 100));
      put (digit (code c / 10 mod 10));
      put (digit (code c mod 10))
  done;
  put quote;
  freeze text

let caml_char c = quoted '\'' (char c)
let caml_string s = quoted '"' s
let bool b = string_of_bool b

(* {1 Integers} *)

let alphabet = function
  | Int_X | Int_CX -> "0123456789ABCDEF"
  | _ -> "0123456789abcdef"

(* The bits in a digit, or 0 for a decimal conversion. *)
let digit_bits = function
  | Int_x | Int_Cx | Int_X | Int_CX -> 4
  | Int_o | Int_Co -> 3
  | _ -> 0

let is_signed = function
  | Int_d | Int_pd | Int_sd | Int_Cd | Int_i | Int_pi | Int_si | Int_Ci -> true
  | _ -> false

(* 1234567 becomes 1_234_567. *)
let group_thousands s =
  let first = prefix_length s in
  let rec group s at =
    if at <= first then s else group (insert '_' 1 at s) (at - 3) in
  group s (length s - 3)

(* Applies the flags of [conv] and a precision to plain digits. *)
let decorate conv precision s =
  let s =
    match conv with
    | (Int_pd | Int_pi) when get s 0 <> '-' -> "+" ^ s
    | (Int_sd | Int_si) when get s 0 <> '-' -> " " ^ s
    | Int_Cx when get s 0 <> '0' -> "0x" ^ s
    | Int_CX when get s 0 <> '0' -> "0X" ^ s
    | Int_Co when get s 0 <> '0' -> "0" ^ s
    | Int_Cd | Int_Ci | Int_Cu -> group_thousands s
    | _ -> s in
  if precision = 0 then s else pad Zeros (abs precision + prefix_length s) s

let binary_digits conv n =
  let bits = digit_bits conv and alphabet = alphabet conv in
  let rec count n = if n lsr bits = 0 then 1 else 1 + count (n lsr bits) in
  let size = count n in
  let text = create size in
  for i = 0 to size - 1 do
    let value = (n lsr (i * bits)) land ((1 lsl bits) - 1) in
    set text (size - 1 - i) (get alphabet value)
  done;
  freeze text

(* An unsigned number is halved first, so that the division is of a positive
   one. *)
let unsigned_decimal n =
  if n >= 0 then string_of_int n
  else
    let tens = (n lsr 1) / 5 in
    string_of_int tens ^ char (digit (n - tens * 10))

let int conv precision n =
  decorate conv precision
    (if is_signed conv then string_of_int n
     else if digit_bits conv = 0 then unsigned_decimal n
     else binary_digits conv n)

(* The digits of [n] without a sign, whatever its top bit. *)
let rec unsigned_digits64 conv n =
  let bits = digit_bits conv and small = to_int n in
  if small >= 0 && of_int small = n then
    if bits = 0 then string_of_int small else binary_digits conv small
  else
    let base = if bits = 0 then 10L else of_int (1 lsl bits) in
    let high = div64 (lsr64 n 1) (lsr64 base 1) in
    let low = to_int (sub64 n (mul64 high base)) in
    unsigned_digits64 conv high ^ char (get (alphabet conv) low)

let int64 conv precision n =
  decorate conv precision
    (if is_signed conv && n < 0L then "-" ^ unsigned_digits64 conv (sub64 0L n)
     else unsigned_digits64 conv n)

let int32 conv precision n =
  let n = of_int32 n in
  int64 conv precision (if is_signed conv then n else and64 n 0xFFFF_FFFFL)

let nativeint conv precision n =
  let n = of_nativeint n in
  let keeps_sign = is_signed conv || word_size () = 64 in
  int64 conv precision (if keeps_sign then n else and64 n 0xFFFF_FFFFL)

(* {1 Floats} *)

let default_precision = function Float_F -> 12 | _ -> -6
let c_format letter precision x =
  Camlinternal.allocated (Runtime.float_format letter (abs precision) x)

(* [units] with a point before its last [precision] digits. *)
let place_point precision units =
  let digits = pad Zeros (precision + 1) (string_of_int units) in
  if precision = 0 then digits
  else insert '.' 1 (length digits - precision) digits

(* Scaling by an exact power of ten is off by at most 2^-13 below 2^40, so it
   rounds as the exact value does unless it lands close to a half. *)
let fixed precision x =
  let precision = abs precision in
  if precision > 15 || x = 0. then c_format 'f' precision x
  else begin
    let scale = ref 1. in
    for _ = 1 to precision do scale := !scale *. 10. done;
    let scaled = abs_float x *. !scale in
    let limit = if word_size () = 64 then 1e12 else 1e9 in
    let whole = if scaled < limit then truncate scaled else 0 in
    let excess = scaled -. float_of_int whole -. 0.5 in
    if scaled < limit && abs_float excess > 0.001 then
      let rounded = if excess > 0. then whole + 1 else whole in
      let s = place_point precision rounded in
      if x < 0. then "-" ^ s else s
    else c_format 'f' precision x
  end

let is_negative x = copysign 1. x < 0.

(* Rounds to [count] hexadecimal places, ties to even. *)
let round_places count x =
  let scaled = ldexp x (4 * count) in
  let whole = floor scaled in
  let excess = scaled -. whole -. 0.5 in
  let up = excess > 0. || (excess = 0. && mod_float whole 2. = 1.) in
  ldexp (if up then whole +. 1. else whole) (-4 * count)

(* [%h]. With a precision below 0 it has as many places as [x] needs. *)
let hexadecimal precision x =
  let exponent = if x = 0. then 0 else max (snd (frexp x) - 1) (-1022) in
  let mantissa = ldexp (abs_float x) (-exponent) in
  let mantissa =
    if precision >= 0 && precision < 13 then round_places precision mantissa
    else mantissa in
  let lead x = char (get (alphabet Int_x) (truncate x)) in
  let rec places x =
    let x = 16. *. (x -. floor x) in
    if x = 0. then "" else lead x ^ places x in
  let places = places mantissa in
  let missing = max 0 (precision - length places) in
  let places = insert '0' missing (length places) places in
  (if is_negative x then "-0x" else "0x") ^ lead mantissa
  ^ (if places = "" then "" else ".") ^ places
  ^ (if exponent < 0 then "p" else "p+") ^ string_of_int exponent

let uppercase s =
  let text = create (length s) in
  for i = 0 to length s - 1 do
    let c = get s i in
    set text i (if c >= 'a' && c <= 'z' then chr (code c - 32) else c)
  done;
  freeze text

let with_sign flag s =
  match flag with
  | Float_flag_p when get s 0 <> '-' -> "+" ^ s
  | Float_flag_s when get s 0 <> '-' -> " " ^ s
  | _ -> s

let rec looks_like_float s i =
  i < length s && (get s i = '.' || get s i = 'e' || looks_like_float s (i + 1))

let float flag kind precision x =
  let is_finite = x -. x = 0. in
  match kind with
  | Float_f -> with_sign flag (fixed precision x)
  | Float_e -> with_sign flag (c_format 'e' precision x)
  | Float_E -> with_sign flag (c_format 'E' precision x)
  | Float_g -> with_sign flag (c_format 'g' precision x)
  | Float_G -> with_sign flag (c_format 'G' precision x)
  | (Float_F | Float_CF) when not is_finite ->
    if x > 0. then "infinity" else if x < 0. then "neg_infinity" else "nan"
  | Float_F ->
    let s = with_sign flag (c_format 'g' precision x) in
    if looks_like_float s 0 then s else s ^ "."
  | Float_h | Float_H | Float_CF ->
    let s =
      if is_finite then hexadecimal precision x
      else (if is_negative x then "-" else "")
           ^ (if x = x then "infinity" else "nan") in
    with_sign flag (if kind = Float_H then uppercase s else s)

(* {1 Output} The writers stay calls, as a program has many formats. *)

let join pieces =
  let rec total sum = function
    | [] -> sum
    | piece :: rest -> total (sum + length piece) rest in
  let rec fill text at = function
    | [] -> freeze text
    | piece :: rest ->
      Runtime.string_blit piece 0 text at (length piece);
      fill text (at + length piece) rest in
  fill (create (total 0 pieces)) 0 pieces

let[@inline never] write_string channel s = output_string channel s
let[@inline never] write_char channel c = output_char channel c
let[@inline never] write_int channel n = Camlinternal.output_int channel n
