type t = int32

external neg : int32 -> int32 = "%int32_neg"
external add : int32 -> int32 -> int32 = "%int32_add"
external sub : int32 -> int32 -> int32 = "%int32_sub"
external mul : int32 -> int32 -> int32 = "%int32_mul"
external div : int32 -> int32 -> int32 = "%int32_div"
external rem : int32 -> int32 -> int32 = "%int32_mod"
external logand : int32 -> int32 -> int32 = "%int32_and"
external logor : int32 -> int32 -> int32 = "%int32_or"
external logxor : int32 -> int32 -> int32 = "%int32_xor"
external shift_left : int32 -> int -> int32 = "%int32_lsl"
external shift_right : int32 -> int -> int32 = "%int32_asr"
external shift_right_logical : int32 -> int -> int32 = "%int32_lsr"
external of_int : int -> int32 = "%int32_of_int"
external to_int : int32 -> int = "%int32_to_int"
external widen : int32 -> int64 = "%int64_of_int32"
external narrow : int64 -> int32 = "%int64_to_int32"

let size = 32
let zero = 0l
let one = 1l
let minus_one = -1l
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
  | None -> failwith "Int32.of_string"

(* Single precision has 29 fewer bits of fraction than double precision, and
   its exponent's bias is less by 896. *)

let dropped_bits = 29
let bias_change = Int64.shift_left 896L 23
let single_infinity = 0x7F80_0000l
let quiet_nan = 0x7FC0_0000l

let bits_of_magnitude x =
  let bits = Int64.bits_of_float x in
  let kept = Int64.shift_right bits dropped_bits in
  if x <> x then logor quiet_nan (logand (narrow kept) max_int)
  else if x >= 0x1p128 then single_infinity
  else if x < 0x1p-126 then
    (* The last place of this sum is the least single, so adding rounds. *)
    narrow (Int64.bits_of_float (x +. 0x1p-97))
  else
    let half_to_even = Int64.add 0x0FFF_FFFFL (Int64.logand kept 1L) in
    let rounded =
      Int64.shift_right (Int64.add bits half_to_even) dropped_bits in
    narrow (Int64.sub rounded bias_change)

let bits_of_float x =
  let sign = if Int64.bits_of_float x < 0L then min_int else zero in
  logor sign (bits_of_magnitude (abs_float x))

let magnitude_of_bits bits =
  let double kept = Int64.float_of_bits (Int64.shift_left kept dropped_bits) in
  if bits < 0x80_0000l then to_float bits *. 0x1p-149
  else if bits < single_infinity then
    double (Int64.add (widen bits) bias_change)
  else if bits = single_infinity then infinity
  else double (Int64.logor (widen bits) 0x3_FFC0_0000L)

let float_of_bits bits =
  let magnitude = magnitude_of_bits (logand bits max_int) in
  if bits < zero then -.magnitude else magnitude
