type t = nativeint

external neg : nativeint -> nativeint = "%nativeint_neg"
external add : nativeint -> nativeint -> nativeint = "%nativeint_add"
external sub : nativeint -> nativeint -> nativeint = "%nativeint_sub"
external mul : nativeint -> nativeint -> nativeint = "%nativeint_mul"
external div : nativeint -> nativeint -> nativeint = "%nativeint_div"
external rem : nativeint -> nativeint -> nativeint = "%nativeint_mod"
external logand : nativeint -> nativeint -> nativeint = "%nativeint_and"
external logor : nativeint -> nativeint -> nativeint = "%nativeint_or"
external logxor : nativeint -> nativeint -> nativeint = "%nativeint_xor"
external shift_left : nativeint -> int -> nativeint = "%nativeint_lsl"
external shift_right : nativeint -> int -> nativeint = "%nativeint_asr"
external shift_right_logical : nativeint -> int -> nativeint = "%nativeint_lsr"
external of_int : int -> nativeint = "%nativeint_of_int"
external to_int : nativeint -> int = "%nativeint_to_int"
external of_int32 : int32 -> nativeint = "%nativeint_of_int32"
external to_int32 : nativeint -> int32 = "%nativeint_to_int32"
external widen : nativeint -> int64 = "%int64_of_nativeint"
external narrow : int64 -> nativeint = "%int64_to_nativeint"

let size = Sys.word_size
let zero = 0n
let one = 1n
let minus_one = -1n
let succ n = add n one
let pred n = sub n one
let min_int = shift_left one (size - 1)
let max_int = pred min_int
let abs n = if n >= zero then n else neg n
let lognot n = logxor n minus_one
let compare (a : t) b = Stdlib.compare a b
let unsigned_compare a b = compare (sub a min_int) (sub b min_int)
let equal (a : t) b = a = b
let min (a : t) b = if a <= b then a else b
let max (a : t) b = if a >= b then a else b
let seeded_hash seed (n : t) = CamlinternalRuntime.hash 10 100 seed n
let hash n = seeded_hash 0 n

let unsigned n = CamlinternalWord.unsigned ~size (widen n)
let unsigned_div a b = narrow (Int64.unsigned_div (unsigned a) (unsigned b))
let unsigned_rem a b = narrow (Int64.unsigned_rem (unsigned a) (unsigned b))
let unsigned_to_int n = Int64.unsigned_to_int (unsigned n)
let of_float x = narrow (Int64.of_float x)
let to_float n = Int64.to_float (widen n)
let of_string_opt text = Option.map narrow (CamlinternalWord.parse ~size text)
let format conversion n = CamlinternalWord.format ~size conversion (widen n)
let to_string n = CamlinternalWord.to_string (widen n)

let of_string text =
  match of_string_opt text with
  | Some n -> n
  | None -> failwith "Nativeint.of_string"
