external ( +: ) : int64 -> int64 -> int64 = "%int64_add"
external ( -: ) : int64 -> int64 -> int64 = "%int64_sub"
external ( *: ) : int64 -> int64 -> int64 = "%int64_mul"
external ( /: ) : int64 -> int64 -> int64 = "%int64_div"
external shift_right_logical : int64 -> int -> int64 = "%int64_lsr"
external logand : int64 -> int64 -> int64 = "%int64_and"
external of_int : int -> int64 = "%int64_of_int"
external to_int : int64 -> int = "%int64_to_int"

let all_ones size = shift_right_logical (-1L) (64 - size)
let unsigned ~size n = logand n (all_ones size)

(* Unsigned division by a base. Every base is even, so both can be halved,
   which makes the dividend positive. *)
let divide n base = shift_right_logical n 1 /: of_int (base / 2)
let last_digit n base = to_int (n -: (divide n base *: of_int base))

(* The unsigned value of the digits from [start], if it is at most [limit]. *)
let read_digits text start base limit =
  let most = divide limit base and most_last = last_digit limit base in
  let rec read i n =
    if i = String.length text then Some n
    else if text.[i] = '_' && i > start then read (i + 1) n
    else
      let digit = Camlinternal.digit_value text.[i] in
      if digit >= base || n < 0L || n > most || (n = most && digit > most_last)
      then None
      else read (i + 1) ((n *: of_int base) +: of_int digit)
  in
  if start = String.length text then None else read start 0L

let parse ~size text =
  let start = Camlinternal.sign_length text in
  let negative = start = 1 && text.[0] = '-' in
  let magnitude =
    match Camlinternal.prefix_base text start with
    | 0 ->
      let greatest = all_ones (size - 1) in
      read_digits text start 10 (if negative then greatest +: 1L else greatest)
    | base -> read_digits text (start + 2) base (all_ones size)
  in
  match magnitude with
  | Some n when negative -> Some (0L -: n)
  | _ -> magnitude

let unsigned_digits base n =
  let room = 64 in
  let bytes = Bytes.create room in
  let rec write i n =
    Bytes.set bytes i "0123456789abcdef".[last_digit n base];
    let higher = divide n base in
    if higher = 0L then Bytes.sub_string bytes i (room - i)
    else write (i - 1) higher
  in
  write (room - 1) n

let to_string n =
  if of_int (to_int n) = n then string_of_int (to_int n)
  else if n < 0L then "-" ^ unsigned_digits 10 (0L -: n)
  else unsigned_digits 10 n

type conversion = {
  flags : string;
  width : int;
  precision : int option;
  letter : char;
}

(* conversion ::= '%' flag... width ['.' precision] [size letter] letter
   Also gives the index after it. *)
let parse_conversion text start =
  let n = String.length text in
  let rec skip_flags i =
    if i < n && String.contains "-+ #0" text.[i] then skip_flags (i + 1) else i
  in
  let rec number i value =
    if i < n && Camlinternal.digit_value text.[i] < 10 then
      number (i + 1) ((10 * value) + Camlinternal.digit_value text.[i])
    else i, value
  in
  let flags_end = skip_flags (start + 1) in
  let i, width = number flags_end 0 in
  let i, precision =
    if i < n && text.[i] = '.' then
      let i, precision = number (i + 1) 0 in
      i, Some precision
    else i, None
  in
  let i = if i < n && String.contains "lLn" text.[i] then i + 1 else i in
  if i = n then invalid_arg "format_int: bad format";
  let flags = String.sub text (start + 1) (flags_end - start - 1) in
  { flags; width; precision; letter = text.[i] }, i + 1

let prefix_and_digits ~size { flags; letter; _ } n =
  let has = String.contains flags and bits = unsigned ~size n in
  let marked prefix = if has '#' && n <> 0L then prefix else "" in
  match letter with
  | 'u' -> "", unsigned_digits 10 bits
  | 'o' -> "", marked "0" ^ unsigned_digits 8 bits
  | 'x' -> marked "0x", unsigned_digits 16 bits
  | 'X' -> marked "0X", String.uppercase_ascii (unsigned_digits 16 bits)
  | _ when n < 0L -> "-", unsigned_digits 10 (0L -: n)
  | _ -> (if has '+' then "+" else if has ' ' then " " else ""), to_string n

let convert ~size conversion n =
  let has = String.contains conversion.flags in
  let filler c width filled =
    String.make (max 0 (width - String.length filled)) c in
  let prefix, digits = prefix_and_digits ~size conversion n in
  let digits =
    match conversion.precision with
    | Some 0 when n = 0L -> ""
    | Some precision -> filler '0' precision digits ^ digits
    | None when has '0' && not (has '-') ->
      filler '0' conversion.width (prefix ^ digits) ^ digits
    | None -> digits
  in
  let numeral = prefix ^ digits in
  let spaces = filler ' ' conversion.width numeral in
  if has '-' then numeral ^ spaces else spaces ^ numeral

let format ~size text n =
  let rec from start =
    let rest stop = String.sub text start (stop - start) in
    match String.index_from_opt text start '%' with
    | None -> rest (String.length text)
    | Some percent ->
      let conversion, next = parse_conversion text percent in
      let converted =
        if conversion.letter = '%' then "%" else convert ~size conversion n in
      rest percent ^ converted ^ from next
  in
  from 0
