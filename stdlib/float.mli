(** IEEE 754 numbers in double precision. No arithmetic raises. *)

type t = float

type fpclass = Stdlib.fpclass =
  | FP_normal
  | FP_subnormal
  | FP_zero
  | FP_infinite
  | FP_nan

val zero : float
(** 0. *)

val one : float
(** 1. *)

val minus_one : float
(** -1. *)

val pi : float
(** The float nearest to pi. *)

val infinity : float
(** Above every finite number. *)

val neg_infinity : float
(** Below every finite number. *)

val nan : float
(** Not a number: unequal even to itself. *)

val quiet_nan : float [@@fecho.since "5.1"]
(** A nan that passes silently through arithmetic. *)

val signaling_nan : float [@@fecho.since "5.1"]
(** A nan that sets the processor's invalid flag. *)

val max_float : float
(** The greatest finite number. *)

val min_float : float
(** The least positive normal number. *)

val epsilon : float
(** The gap between 1 and the next float. *)

external neg : float -> float = "%negfloat"
(** Negation. *)

external add : float -> float -> float = "%addfloat"
(** Addition. *)

external sub : float -> float -> float = "%subfloat"
(** Subtraction. *)

external mul : float -> float -> float = "%mulfloat"
(** Multiplication. *)

external div : float -> float -> float = "%divfloat"
(** Division. *)

external abs : float -> float = "%absfloat"
(** The magnitude. *)

external of_int : int -> float = "%floatofint"
(** The nearest float. *)

external to_int : float -> int = "%intoffloat"
(** Rounds towards zero; arbitrary if the result does not fit. *)

val fma : float -> float -> float -> float
(** [x *. y +. z], rounded once. *)

val rem : float -> float -> float
(** The remainder of division towards zero. *)

val pow : float -> float -> float
(** Exponentiation. *)

val cbrt : float -> float
(** The cube root. *)

val exp : float -> float
(** The exponential. *)

val exp2 : float -> float
(** 2 to this power. *)

val log : float -> float
(** The natural logarithm. *)

val log10 : float -> float
(** The logarithm in base 10. *)

val log2 : float -> float
(** The logarithm in base 2. *)

val expm1 : float -> float
(** [exp x -. 1.], accurate near 0. *)

val log1p : float -> float
(** [log (1. +. x)], accurate near 0. *)

val cos : float -> float
(** The cosine of radians. *)

val sin : float -> float
(** The sine of radians. *)

val tan : float -> float
(** The tangent of radians. *)

val acos : float -> float
(** The arc cosine. *)

val asin : float -> float
(** The arc sine. *)

val atan : float -> float
(** The arc tangent. *)

val cosh : float -> float
(** The hyperbolic cosine. *)

val sinh : float -> float
(** The hyperbolic sine. *)

val tanh : float -> float
(** The hyperbolic tangent. *)

val acosh : float -> float
(** The inverse of {!cosh}. *)

val asinh : float -> float
(** The inverse of {!sinh}. *)

val atanh : float -> float
(** The inverse of {!tanh}. *)

val erf : float -> float
(** The error function. *)

val erfc : float -> float
(** [1. -. erf x], accurate for a large [x]. *)

val trunc : float -> float
(** Rounds towards zero. *)

val round : float -> float
(** Rounds to the nearest whole number, and halves away from zero. *)

val ceil : float -> float
(** Rounds up. *)

val floor : float -> float
(** Rounds down. *)

val sqrt : float -> float
(** The square root. *)

val atan2 : float -> float -> float
(** [atan2 y x] is the angle of the point [(x, y)]. *)

val hypot : float -> float -> float
(** The length of a vector, without needless overflow. *)

val succ : float -> float
(** The next float up. *)

val pred : float -> float
(** The next float down. *)

val next_after : float -> float -> float
(** The next float after the first, towards the second. *)

val copy_sign : float -> float -> float
(** The magnitude of the first with the sign of the second. *)

val sign_bit : float -> bool
(** Whether the sign is negative, even for a zero or a nan. *)

val frexp : float -> float * int
(** A significand from 0.5 up to 1, and an exponent of 2. *)

val ldexp : float -> int -> float
(** Multiplies by a power of 2. *)

val modf : float -> float * float
(** The fractional part and the whole part. *)

val classify_float : float -> fpclass
(** The kind of a number. *)

val is_finite : float -> bool
(** Whether this is neither infinite nor a nan. *)

val is_infinite : float -> bool
(** Whether this is one of the infinities. *)

val is_nan : float -> bool
(** Whether this is a nan. *)

val is_integer : float -> bool
(** Whether this is a whole number. *)

val of_string : string -> float
(** Reads a decimal or hexadecimal numeral. @raise Failure *)

val of_string_opt : string -> float option
(** The value of a numeral, if it is valid. *)

val to_string : float -> string
(** A numeral of up to 12 digits. *)

val compare : t -> t -> int
(** A total order, in which a nan comes first and equals itself. *)

val equal : t -> t -> bool
(** Whether {!compare} gives 0. *)

val min : t -> t -> t
(** The lesser, with [-0.] below [0.]; a nan if either is. *)

val max : t -> t -> t
(** The greater, with [-0.] below [0.]; a nan if either is. *)

val min_max : t -> t -> t * t
(** Both {!min} and {!max}. *)

val min_num : t -> t -> t
(** As {!min}, but a nan only if both are. *)

val max_num : t -> t -> t
(** As {!max}, but a nan only if both are. *)

val min_max_num : t -> t -> t * t
(** Both {!min_num} and {!max_num}. *)

val seeded_hash : int -> t -> int [@@fecho.since "5.1"]
(** As [Hashtbl.seeded_hash]. *)

val hash : t -> int
(** As [Hashtbl.hash]. *)

module Array = CamlinternalFloatArray
module ArrayLabels = CamlinternalFloatArrayLabels
