(** Powers, logarithms and trigonometry on MIPS. Each function stands in for
    the C function of its name, and is nearly always correctly rounded. *)

val exp : float -> float
val log : float -> float
val log2 : float -> float
val log10 : float -> float
val pow : float -> float -> float

(** These three lose accuracy on angles above about 10{^15}. *)

val sin : float -> float
val cos : float -> float
val tan : float -> float

val atan : float -> float
val atan2 : float -> float -> float
val asin : float -> float
val acos : float -> float
