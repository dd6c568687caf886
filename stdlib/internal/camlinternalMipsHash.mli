(** Hashing on MIPS. Each function stands in for the primitive of its name,
    which [CamlinternalRuntime] describes. *)

(** Any value. *)
type value

val fecho_hash : int -> int -> int -> value -> int
val fecho_hash_int : int -> int -> int
val fecho_hash_string : int -> string -> int
