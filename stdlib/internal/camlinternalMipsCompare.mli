(** Comparison on MIPS. Each function stands in for the primitive of its name,
    which [CamlinternalRuntime] describes. *)

(** Any value. *)
type value

val fecho_compare : value -> value -> int
val fecho_compare_partial : value -> value -> int
val fecho_equal : value -> value -> int
val fecho_string_compare : string -> string -> int
val fecho_string_equal : string -> string -> bool
