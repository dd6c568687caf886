(** The exact operations on floats, on MIPS. Each function stands in for the
    primitive or the C function of its name. *)

val copysign : float -> float -> float
val trunc : float -> float
val floor : float -> float
val ceil : float -> float
val round : float -> float
val fmod : float -> float -> float
val fecho_float_ldexp : float -> int -> float
val fecho_float_mantissa : float -> float
val fecho_float_exponent : float -> int
