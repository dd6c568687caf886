type t = char

external code : char -> int = "%identity"
external unsafe_chr : int -> char = "%identity"
external set : bytes -> int -> char -> unit = "%bytes_unsafe_set"
external as_string : bytes -> string = "%bytes_to_string"

let chr n = if n lsr 8 <> 0 then invalid_arg "Char.chr" else unsafe_chr n

let escaped = function
  | '\'' -> "\\'"
  | '\\' -> "\\\\"
  | '\n' -> "\\n"
  | '\t' -> "\\t"
  | '\r' -> "\\r"
  | '\b' -> "\\b"
  | ' ' .. '~' as c ->
    let text = Camlinternal.create_bytes 1 in
    set text 0 c;
    as_string text
  | c ->
    let text = Camlinternal.create_bytes 4 in
    let set_digit i n = set text i (unsafe_chr (code '0' + (n mod 10))) in
    set text 0 '\\';
    set_digit 1 (code c / 100);
    set_digit 2 (code c / 10);
    set_digit 3 (code c);
    as_string text

let case_gap = code 'a' - code 'A'

let lowercase = function
  | ('A' .. 'Z' | '\192' .. '\214' | '\216' .. '\222') as c ->
    unsafe_chr (code c + case_gap)
  | c -> c

let uppercase = function
  | ('a' .. 'z' | '\224' .. '\246' | '\248' .. '\254') as c ->
    unsafe_chr (code c - case_gap)
  | c -> c

let lowercase_ascii = function
  | 'A' .. 'Z' as c -> unsafe_chr (code c + case_gap)
  | c -> c

let uppercase_ascii = function
  | 'a' .. 'z' as c -> unsafe_chr (code c - case_gap)
  | c -> c

let compare a b = code a - code b
let equal (a : t) b = a = b
let seeded_hash seed c = CamlinternalRuntime.hash_int seed (code c)
let hash c = seeded_hash 0 c
