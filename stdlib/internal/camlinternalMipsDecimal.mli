(** Floats to and from text on MIPS, correctly rounded. Each function stands in
    for the primitive of its name, which [CamlinternalRuntime] describes. *)

val fecho_float_format :
  char -> int -> float -> string CamlinternalRuntime.attempt

val fecho_float_parse : string -> float option
