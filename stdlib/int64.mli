(** Signed integers of 64 bits. Arithmetic wraps around. *)

type t = int64

val zero : int64
(** 0. *)

val one : int64
(** 1. *)

val minus_one : int64
(** -1. *)

val max_int : int64
(** The greatest integer. *)

val min_int : int64
(** The least integer. *)

external neg : int64 -> int64 = "%int64_neg"
(** Negation. *)

external add : int64 -> int64 -> int64 = "%int64_add"
(** Addition. *)

external sub : int64 -> int64 -> int64 = "%int64_sub"
(** Subtraction. *)

external mul : int64 -> int64 -> int64 = "%int64_mul"
(** Multiplication. *)

external div : int64 -> int64 -> int64 = "%int64_div"
(** Division, towards zero. @raise Division_by_zero *)

external rem : int64 -> int64 -> int64 = "%int64_mod"
(** The remainder of {!div}. @raise Division_by_zero *)

external logand : int64 -> int64 -> int64 = "%int64_and"
(** Bitwise and. *)

external logor : int64 -> int64 -> int64 = "%int64_or"
(** Bitwise or. *)

external logxor : int64 -> int64 -> int64 = "%int64_xor"
(** Bitwise exclusive or. *)

external shift_left : int64 -> int -> int64 = "%int64_lsl"
(** Shifts left, by less than the width. *)

external shift_right : int64 -> int -> int64 = "%int64_asr"
(** Shifts right, copying the sign. *)

external shift_right_logical : int64 -> int -> int64 = "%int64_lsr"
(** Shifts right, bringing in zeros. *)

external of_int : int -> int64 = "%int64_of_int"
(** The same number, less any high bits that do not fit. *)

external to_int : int64 -> int = "%int64_to_int"
(** The same number, less any high bits that do not fit. *)

external of_int32 : int32 -> int64 = "%int64_of_int32"
(** The same number. *)

external to_int32 : int64 -> int32 = "%int64_to_int32"
(** The low 32 bits. *)

external of_nativeint : nativeint -> int64 = "%int64_of_nativeint"
(** The same number. *)

external to_nativeint : int64 -> nativeint = "%int64_to_nativeint"
(** The low bits that fit. *)

val unsigned_div : int64 -> int64 -> int64
(** Division of unsigned numbers. @raise Division_by_zero *)

val unsigned_rem : int64 -> int64 -> int64
(** The remainder of {!unsigned_div}. @raise Division_by_zero *)

val succ : int64 -> int64
(** One more. *)

val pred : int64 -> int64
(** One less. *)

val abs : int64 -> int64
(** The magnitude; {!min_int} stays negative. *)

val lognot : int64 -> int64
(** Bitwise negation. *)

val unsigned_to_int : int64 -> int option
(** The number read as unsigned, if that fits an [int]. *)

val of_float : float -> int64
(** Rounds towards zero; arbitrary if the result does not fit. *)

val to_float : int64 -> float
(** The nearest float. *)

val of_string : string -> int64
(** Reads a numeral as [int_of_string] does. @raise Failure *)

val of_string_opt : string -> int64 option
(** The value of a numeral, if it is valid and fits. *)

val to_string : int64 -> string
(** The decimal numeral. *)

val format : string -> int64 -> string [@@fecho.before "5.0"] [@@fecho.kept]
(** Formats by one conversion of C's [printf], such as ["%08x"]. *)

val compare : t -> t -> int
(** -1, 0 or 1, by the usual order. *)

val unsigned_compare : t -> t -> int
(** The order of the numbers read as unsigned. *)

val equal : t -> t -> bool
(** Whether the two are the same number. *)

val min : t -> t -> t
(** The lesser. *)

val max : t -> t -> t
(** The greater. *)

val seeded_hash : int -> t -> int [@@fecho.since "5.1"]
(** As [Hashtbl.seeded_hash]. *)

val hash : t -> int [@@fecho.since "5.1"]
(** As [Hashtbl.hash]. *)

val bits_of_float : float -> int64
(** The IEEE 754 encoding in double precision. *)

val float_of_bits : int64 -> float
(** The inverse of {!bits_of_float}. *)
