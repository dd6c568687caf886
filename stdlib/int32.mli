(** Signed integers of 32 bits. Arithmetic wraps around. *)

type t = int32

val zero : int32
(** 0. *)

val one : int32
(** 1. *)

val minus_one : int32
(** -1. *)

val max_int : int32
(** The greatest integer. *)

val min_int : int32
(** The least integer. *)

external neg : int32 -> int32 = "%int32_neg"
(** Negation. *)

external add : int32 -> int32 -> int32 = "%int32_add"
(** Addition. *)

external sub : int32 -> int32 -> int32 = "%int32_sub"
(** Subtraction. *)

external mul : int32 -> int32 -> int32 = "%int32_mul"
(** Multiplication. *)

external div : int32 -> int32 -> int32 = "%int32_div"
(** Division, towards zero. @raise Division_by_zero *)

external rem : int32 -> int32 -> int32 = "%int32_mod"
(** The remainder of {!div}. @raise Division_by_zero *)

external logand : int32 -> int32 -> int32 = "%int32_and"
(** Bitwise and. *)

external logor : int32 -> int32 -> int32 = "%int32_or"
(** Bitwise or. *)

external logxor : int32 -> int32 -> int32 = "%int32_xor"
(** Bitwise exclusive or. *)

external shift_left : int32 -> int -> int32 = "%int32_lsl"
(** Shifts left, by less than the width. *)

external shift_right : int32 -> int -> int32 = "%int32_asr"
(** Shifts right, copying the sign. *)

external shift_right_logical : int32 -> int -> int32 = "%int32_lsr"
(** Shifts right, bringing in zeros. *)

external of_int : int -> int32 = "%int32_of_int"
(** The same number, less any high bits that do not fit. *)

external to_int : int32 -> int = "%int32_to_int"
(** The same number, less any high bits that do not fit. *)

val unsigned_div : int32 -> int32 -> int32
(** Division of unsigned numbers. @raise Division_by_zero *)

val unsigned_rem : int32 -> int32 -> int32
(** The remainder of {!unsigned_div}. @raise Division_by_zero *)

val succ : int32 -> int32
(** One more. *)

val pred : int32 -> int32
(** One less. *)

val abs : int32 -> int32
(** The magnitude; {!min_int} stays negative. *)

val lognot : int32 -> int32
(** Bitwise negation. *)

val unsigned_to_int : int32 -> int option
(** The number read as unsigned, if that fits an [int]. *)

val of_float : float -> int32
(** Rounds towards zero; arbitrary if the result does not fit. *)

val to_float : int32 -> float
(** The nearest float. *)

val of_string : string -> int32
(** Reads a numeral as [int_of_string] does. @raise Failure *)

val of_string_opt : string -> int32 option
(** The value of a numeral, if it is valid and fits. *)

val to_string : int32 -> string
(** The decimal numeral. *)

val format : string -> int32 -> string [@@fecho.before "5.0"] [@@fecho.kept]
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

val bits_of_float : float -> int32
(** The IEEE 754 encoding in single precision. *)

val float_of_bits : int32 -> float
(** The inverse of {!bits_of_float}. *)
