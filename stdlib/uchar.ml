type t = int

external char_of_code : int -> char = "%identity"

let min = 0
let max = 0x10FFFF
let bom = 0xFEFF
let rep = 0xFFFD
let before_surrogates = 0xD7FF
let after_surrogates = 0xE000

let succ u =
  if u = before_surrogates then after_surrogates
  else if u = max then invalid_arg "U+10FFFF has no successor"
  else u + 1

let pred u =
  if u = after_surrogates then before_surrogates
  else if u = min then invalid_arg "U+0000 has no predecessor"
  else u - 1

let is_valid n =
  (min <= n && n <= before_surrogates) || (after_surrogates <= n && n <= max)

let hexadecimal digits n =
  CamlinternalConvert.int CamlinternalFormatBasics.Int_X digits n

let not_scalar = " is not an Unicode scalar value"

let not_scalar = " is not a Unicode scalar value"
[@@fecho.since "5.3"] [@@fecho.withheld]

let of_int n =
  if is_valid n then n else invalid_arg (hexadecimal 0 n ^ not_scalar)

let unsafe_of_int n = n
let to_int u = u
let is_char u = u < 256
let of_char c = int_of_char c
let unsafe_to_char u = char_of_code u

let to_char u =
  if is_char u then char_of_code u
  else invalid_arg ("U+" ^ hexadecimal 4 u ^ " is not a latin1 character")

let equal (a : t) b = a = b
let compare (a : t) b = Stdlib.compare a b
let seeded_hash seed u = CamlinternalRuntime.hash_int seed u
let hash u = u [@@fecho.before "5.3"] [@@fecho.kept]
let hash u = seeded_hash 0 u [@@fecho.since "5.3"] [@@fecho.withheld]

(* From the low bits up: 24 for the character, three of length, 1 if valid. *)
type utf_decode = int

let utf_decode length u = (1 lsl 27) lor (length lsl 24) lor u
let utf_decode_invalid length = (length lsl 24) lor rep
let utf_decode_is_valid decode = decode lsr 27 = 1
let utf_decode_uchar decode = decode land 0xFFFFFF
let utf_decode_length decode = (decode lsr 24) land 7

let utf_8_byte_length u =
  if u < 0x80 then 1 else if u < 0x800 then 2 else if u < 0x10000 then 3 else 4

let utf_16_byte_length u = if u < 0x10000 then 2 else 4
