(** 64-bit integers on MIPS. Each function stands in for the primitive of its
    name, such as [%int64_add]. *)

(** What the compiler makes of an [int64] literal. *)
type t

val int64_neg : t -> t
val int64_add : t -> t -> t
val int64_sub : t -> t -> t
val int64_mul : t -> t -> t
val int64_div : t -> t -> t
val int64_mod : t -> t -> t
val int64_and : t -> t -> t
val int64_or : t -> t -> t
val int64_xor : t -> t -> t
val int64_lsl : t -> int -> t
val int64_lsr : t -> int -> t
val int64_asr : t -> int -> t
val bswap_int64 : t -> t
val caml_int64_compare : t -> t -> int

val int64_of_int : int -> t
val int64_to_int : t -> int
val int64_of_int32 : int32 -> t
val int64_to_int32 : t -> int32
val int64_of_nativeint : nativeint -> t
val int64_to_nativeint : t -> nativeint
val caml_int64_of_float : float -> t
val caml_int64_to_float : t -> float
val caml_int64_bits_of_float : float -> t
val caml_int64_float_of_bits : t -> float

val caml_string_get64 : bytes -> int -> t
val caml_string_get64u : bytes -> int -> t
val caml_string_set64 : bytes -> int -> t -> unit
val caml_string_set64u : bytes -> int -> t -> unit
val caml_bytes_get64 : bytes -> int -> t
val caml_bytes_get64u : bytes -> int -> t
val caml_bytes_set64 : bytes -> int -> t -> unit
val caml_bytes_set64u : bytes -> int -> t -> unit
