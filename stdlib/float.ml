type t = float

type fpclass = Stdlib.fpclass =
  | FP_normal
  | FP_subnormal
  | FP_zero
  | FP_infinite
  | FP_nan

external neg : float -> float = "%negfloat"
external add : float -> float -> float = "%addfloat"
external sub : float -> float -> float = "%subfloat"
external mul : float -> float -> float = "%mulfloat"
external div : float -> float -> float = "%divfloat"
external abs : float -> float = "%absfloat"
external of_int : int -> float = "%floatofint"
external to_int : float -> int = "%intoffloat"
external cbrt : float -> float = "cbrt" "cbrt"
[@@unboxed] [@@noalloc] [@@fecho.pure]
external exp2 : float -> float = "exp2" "exp2"
[@@unboxed] [@@noalloc] [@@fecho.pure]
external log2 : float -> float = "log2" "log2"
[@@unboxed] [@@noalloc] [@@fecho.pure]
external erf : float -> float = "erf" "erf"
[@@unboxed] [@@noalloc] [@@fecho.pure]
external erfc : float -> float = "erfc" "erfc"
[@@unboxed] [@@noalloc] [@@fecho.pure]
external trunc : float -> float = "trunc" "trunc"
[@@unboxed] [@@noalloc] [@@fecho.pure]
external round : float -> float = "round" "round"
[@@unboxed] [@@noalloc] [@@fecho.pure]
external next_after : float -> float -> float = "nextafter" "nextafter"
[@@unboxed] [@@noalloc] [@@fecho.pure]
external fma : float -> float -> float -> float = "fma" "fma"
[@@unboxed] [@@noalloc] [@@fecho.pure]

let zero = 0.
let one = 1.
let minus_one = -1.
let pi = 3.141592653589793
let infinity = infinity
let neg_infinity = neg_infinity
let nan = nan
let quiet_nan = Int64.float_of_bits 0x7FF8_0000_0000_0001L
let signaling_nan = Int64.float_of_bits 0x7FF0_0000_0000_0001L
let max_float = max_float
let min_float = min_float
let epsilon = epsilon_float
let rem = mod_float
let pow = ( ** )
let copy_sign = copysign
let exp = exp
let log = log
let log10 = log10
let expm1 = expm1
let log1p = log1p
let cos = cos
let sin = sin
let tan = tan
let acos = acos
let asin = asin
let atan = atan
let cosh = cosh
let sinh = sinh
let tanh = tanh
let acosh = acosh
let asinh = asinh
let atanh = atanh
let ceil = ceil
let floor = floor
let sqrt = sqrt
let atan2 = atan2
let hypot = hypot
let frexp = frexp
let ldexp = ldexp
let modf = modf
let classify_float = classify_float
let of_string = float_of_string
let of_string_opt = float_of_string_opt
let to_string = string_of_float
let succ x = next_after x infinity
let pred x = next_after x neg_infinity
let is_finite x = abs x < infinity
let is_infinite x = abs x = infinity
let is_nan (x : t) = x <> x
let is_integer x = is_finite x && trunc x = x
let sign_bit x = Int64.bits_of_float x < 0L
let compare (x : t) y = Stdlib.compare x y
let equal x y = x = y || (is_nan x && is_nan y)

let[@inline] min (x : t) y =
  if x < y then x
  else if y < x then y
  else if x = y then if sign_bit x then x else y
  else if is_nan x then x
  else y

let[@inline] max (x : t) y =
  if x > y then x
  else if y > x then y
  else if x = y then if sign_bit x then y else x
  else if is_nan x then x
  else y

let min_max x y = min x y, max x y
let min_num x y = if is_nan x then y else if is_nan y then x else min x y
let max_num x y = if is_nan x then y else if is_nan y then x else max x y
let min_max_num x y = min_num x y, max_num x y
let seeded_hash seed (x : t) = CamlinternalRuntime.hash 10 100 seed x
let hash x = seeded_hash 0 x

module Array = CamlinternalFloatArray
module ArrayLabels = CamlinternalFloatArrayLabels
