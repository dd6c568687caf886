type t = int64

external neg : int64 -> int64 = "%int64_neg"
external add : int64 -> int64 -> int64 = "%int64_add"
external sub : int64 -> int64 -> int64 = "%int64_sub"
external mul : int64 -> int64 -> int64 = "%int64_mul"
external div : int64 -> int64 -> int64 = "%int64_div"
external rem : int64 -> int64 -> int64 = "%int64_mod"
external logand : int64 -> int64 -> int64 = "%int64_and"
external logor : int64 -> int64 -> int64 = "%int64_or"
external logxor : int64 -> int64 -> int64 = "%int64_xor"
external shift_left : int64 -> int -> int64 = "%int64_lsl"
external shift_right : int64 -> int -> int64 = "%int64_asr"
external shift_right_logical : int64 -> int -> int64 = "%int64_lsr"
external of_int : int -> int64 = "%int64_of_int"
external to_int : int64 -> int = "%int64_to_int"
external of_int32 : int32 -> int64 = "%int64_of_int32"
external to_int32 : int64 -> int32 = "%int64_to_int32"
external of_nativeint : nativeint -> int64 = "%int64_of_nativeint"
external to_nativeint : int64 -> nativeint = "%int64_to_nativeint"
external of_float : float -> int64
  = "caml_int64_of_float" "caml_int64_of_float_unboxed"
[@@unboxed] [@@noalloc]
external to_float : int64 -> float
  = "caml_int64_to_float" "caml_int64_to_float_unboxed"
[@@unboxed] [@@noalloc]
external bits_of_float : float -> int64
  = "caml_int64_bits_of_float" "caml_int64_bits_of_float_unboxed"
[@@unboxed] [@@noalloc]
external float_of_bits : int64 -> float
  = "caml_int64_float_of_bits" "caml_int64_float_of_bits_unboxed"
[@@unboxed] [@@noalloc]

let size = 64
let zero = 0L
let one = 1L
let minus_one = -1L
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

(* Halving makes the dividend positive, and leaves the quotient at most one
   short (Warren, Hacker's Delight, 9-3). *)
let unsigned_div n divisor =
  let estimate =
    if divisor < zero then zero
    else shift_left (div (shift_right_logical n 1) divisor) 1
  in
  let rest = sub n (mul estimate divisor) in
  if unsigned_compare rest divisor >= 0 then succ estimate else estimate

let unsigned_rem n divisor = sub n (mul (unsigned_div n divisor) divisor)

let unsigned_to_int n =
  if n >= zero && n <= of_int Stdlib.max_int then Some (to_int n) else None

let of_string_opt text = CamlinternalWord.parse ~size text
let format conversion n = CamlinternalWord.format ~size conversion n
let to_string = CamlinternalWord.to_string

let of_string text =
  match of_string_opt text with
  | Some n -> n
  | None -> failwith "Int64.of_string"
