(* Doubling a decimal number is exact, and so is halving it, as that is five
   times it with the point moved. So both conversions scale and then round. *)

module Runtime = CamlinternalRuntime

external length : string -> int = "%string_length"
external get : string -> int -> char = "%string_unsafe_get"
external set : bytes -> int -> char -> unit = "%bytes_unsafe_set"
external code : char -> int = "%identity"
external chr : int -> char = "%identity"
external as_text : bytes Runtime.attempt -> string Runtime.attempt = "%identity"

let rec reverse_onto reversed = function
  | [] -> reversed
  | x :: rest -> reverse_onto (x :: reversed) rest

let rec count total = function [] -> total | _ :: rest -> count (total + 1) rest

(* {1 Decimal numbers} *)

(* The digits come lowest first, the last is not 0, and the first stands for
   10 to the power [unit]. *)
type decimal = { digits : int list; unit : int }

(* The power of ten that is just above the number. *)
let width number = count number.unit number.digits

let multiply_add digits factor addend =
  let rec step product carry = function
    | [] when carry = 0 -> reverse_onto [] product
    | [] -> step ((carry mod 10) :: product) (carry / 10) []
    | digit :: higher ->
      let sum = (digit * factor) + carry in
      step ((sum mod 10) :: product) (sum / 10) higher
  in
  step [] addend digits

(* Multiplies by 2 to the power [n]. *)
let rec scale number n =
  let times factor = multiply_add number.digits factor 0 in
  if n >= 26 then scale { number with digits = times (1 lsl 26) } (n - 26)
  else if n >= 0 then { number with digits = times (1 lsl n) }
  else scale { digits = times 48828125; unit = number.unit - 11 } (n + 11)

(* Gives the nearest multiple of 10 to the power [unit], with ties to even. *)
let round_to unit number =
  let rec drop ~is_exact dropped at digits =
    match digits with
    | digit :: higher when at < unit ->
      drop ~is_exact:(is_exact && dropped = 0) digit (at + 1) higher
    | _ when at < unit -> []
    | _ ->
      let is_even = match digits with [] -> true | d :: _ -> d mod 2 = 0 in
      if dropped < 5 || (dropped = 5 && is_exact && is_even) then digits
      else multiply_add digits 1 1
  in
  if unit <= number.unit then number
  else { digits = drop ~is_exact:true 0 number.unit number.digits; unit }

let rec drop_zeros = function
  | { digits = 0 :: digits; unit } -> drop_zeros { digits; unit = unit + 1 }
  | number -> number

(* {1 Writing} Text is a list of characters, last first. *)

let of_float x =
  let rec take digits fraction exponent =
    if fraction = 0. then scale { digits; unit = 0 } exponent
    else
      let fraction = fraction *. 65536. in
      let whole = truncate fraction in
      let digits = multiply_add digits 65536 whole in
      take digits (fraction -. float whole) (exponent - 16)
  in
  take [] (Runtime.float_mantissa x) (Runtime.float_exponent x)

(* Adds the digits from the units down to [places] after the point. *)
let add_fixed text places number =
  let top = if number.digits == [] then 0 else width number in
  let text = ref text and rest = ref (reverse_onto [] number.digits) in
  for at = if top > 0 then top - 1 else 0 downto -places do
    if at = -1 then text := '.' :: !text;
    match !rest with
    | digit :: lower when at < top ->
      text := chr (code '0' + digit) :: !text;
      rest := lower
    | _ -> text := '0' :: !text
  done;
  !text

let exponent_of number = if number.digits == [] then 0 else width number - 1

let add_scientific text letter places number =
  let exponent = exponent_of number in
  let mantissa = { number with unit = number.unit - exponent } in
  let text = letter :: add_fixed text places mantissa in
  let text = (if exponent < 0 then '-' else '+') :: text in
  let size = if exponent < 0 then -exponent else exponent in
  let text = if size < 10 then '0' :: text else text in
  add_fixed text 0 { digits = multiply_add [] 1 size; unit = 0 }

let add_finite text conversion precision x =
  let number = of_float x in
  let significant digits = round_to (width number - digits) number in
  let letter = if conversion >= 'a' then 'e' else 'E' in
  match conversion with
  | 'f' | 'F' -> add_fixed text precision (round_to (-precision) number)
  | 'e' | 'E' ->
    add_scientific text letter precision (significant (precision + 1))
  | _ when x = 0. -> '0' :: text
  | _ ->
    let precision = if precision = 0 then 1 else precision in
    let number = drop_zeros (significant precision) in
    let exponent = exponent_of number in
    if exponent < -4 || exponent >= precision then
      add_scientific text letter (exponent - number.unit) number
    else add_fixed text (if number.unit < 0 then -number.unit else 0) number

let to_string text =
  let rec fill bytes i = function
    | [] -> ()
    | c :: earlier -> set bytes i c; fill bytes (i - 1) earlier
  in
  let size = count 0 text in
  let bytes = Runtime.bytes_create size in
  if not (Runtime.failed bytes) then
    fill (Runtime.result bytes) (size - 1) text;
  as_text bytes

let fecho_float_format conversion precision x =
  let sign = if Runtime.float_high x < 0l then [ '-' ] else [] in
  let precision = if precision < 0 then 6 else precision in
  to_string
    (if x -. x = 0. then add_finite sign conversion precision (abs_float x)
     else if conversion >= 'a' then
       if x = x then 'f' :: 'n' :: 'i' :: sign else 'n' :: 'a' :: 'n' :: sign
     else if x = x then 'F' :: 'N' :: 'I' :: sign
     else 'N' :: 'A' :: 'N' :: sign)

(* {1 Reading} Text is a list of characters, in lower case. *)

(* Exact below 2^53. *)
let whole_part number =
  let rec add sum at = function
    | _ when at = 0 -> sum
    | [] -> add (sum *. 10.) (at - 1) []
    | digit :: lower -> add ((sum *. 10.) +. float digit) (at - 1) lower
  in
  if width number <= 0 then 0.
  else add 0. (width number) (reverse_onto [] number.digits)

(* The float nearest to [number] times 2 to the power [exponent]. *)
let to_float number exponent =
  let rec settle number exponent =
    if whole_part number >= 0x1p53 then
      settle (scale number (-1)) (exponent + 1)
    else Runtime.float_ldexp (whole_part (round_to 0 number)) exponent
  in
  (* A little less than the number's logarithm to base 2. *)
  let bits = truncate (float (width number - 1) *. 3.321928094887362) - 2 in
  if number.digits == [] || bits + exponent < -1100 then 0.
  else if bits + exponent > 1100 then 1. /. 0.
  else
    let last_bit = bits + exponent - 52 in
    let last_bit = if last_bit < -1074 then -1074 else last_bit in
    settle (scale number (exponent - last_bit)) last_bit

let digit_value = function
  | '0' .. '9' as c -> code c - code '0'
  | 'a' .. 'f' as c -> code c - code 'a' + 10
  | _ -> 16

let read_exponent text =
  let rec read n = function
    | [] -> Some n
    | '0' .. '9' as c :: rest ->
      read (if n > 1_000_000 then n else (10 * n) + digit_value c) rest
    | _ -> None
  in
  match text with
  | [] | [ '+' | '-' ] -> None
  | '-' :: rest -> (match read 0 rest with Some n -> Some (-n) | None -> None)
  | '+' :: rest | rest -> read 0 rest

let read_number base text =
  let finish digits places exponent =
    if base = 10 then to_float { digits; unit = exponent - places } 0
    else to_float { digits; unit = 0 } (exponent - (4 * places))
  in
  let rec read ~has_digit ~has_point digits places = function
    | c :: rest when digit_value c < base ->
      let digits = multiply_add digits base (digit_value c) in
      let places = if has_point then places + 1 else places in
      read ~has_digit:true ~has_point digits places rest
    | '.' :: rest when not has_point ->
      read ~has_digit ~has_point:true digits places rest
    | [] when has_digit -> Some (finish digits places 0)
    | c :: rest when has_digit && c = if base = 10 then 'e' else 'p' ->
      (match read_exponent rest with
       | Some exponent -> Some (finish digits places exponent)
       | None -> None)
    | _ -> None
  in
  read ~has_digit:false ~has_point:false [] 0 text

let read_unsigned = function
  | [ 'n'; 'a'; 'n' ] -> Some (Runtime.float_of_halves 0x7ff80000l 0l)
  | [ 'i'; 'n'; 'f' ] | [ 'i'; 'n'; 'f'; 'i'; 'n'; 'i'; 't'; 'y' ] ->
    Some (1. /. 0.)
  | '0' :: 'x' :: rest -> read_number 16 rest
  | text -> read_number 10 text

let rec read_signed = function
  | (' ' | '\t' .. '\r') :: rest -> read_signed rest
  | '-' :: rest ->
    (match read_unsigned rest with Some x -> Some (-.x) | None -> None)
  | '+' :: rest | rest -> read_unsigned rest

let fecho_float_parse string =
  let text = ref [] in
  for i = length string - 1 downto 0 do
    match get string i with
    | '_' -> ()
    | 'A' .. 'Z' as c -> text := chr (code c + 32) :: !text
    | c -> text := c :: !text
  done;
  read_signed !text
