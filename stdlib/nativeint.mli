(** Signed integers as wide as a machine word. Arithmetic wraps around. *)

type t = nativeint

val zero : nativeint
(** 0. *)

val one : nativeint
(** 1. *)

val minus_one : nativeint
(** -1. *)

val max_int : nativeint
(** The greatest integer. *)

val min_int : nativeint
(** The least integer. *)

external neg : nativeint -> nativeint = "%nativeint_neg"
(** Negation. *)

external add : nativeint -> nativeint -> nativeint = "%nativeint_add"
(** Addition. *)

external sub : nativeint -> nativeint -> nativeint = "%nativeint_sub"
(** Subtraction. *)

external mul : nativeint -> nativeint -> nativeint = "%nativeint_mul"
(** Multiplication. *)

external div : nativeint -> nativeint -> nativeint = "%nativeint_div"
(** Division, towards zero. @raise Division_by_zero *)

external rem : nativeint -> nativeint -> nativeint = "%nativeint_mod"
(** The remainder of {!div}. @raise Division_by_zero *)

external logand : nativeint -> nativeint -> nativeint = "%nativeint_and"
(** Bitwise and. *)

external logor : nativeint -> nativeint -> nativeint = "%nativeint_or"
(** Bitwise or. *)

external logxor : nativeint -> nativeint -> nativeint = "%nativeint_xor"
(** Bitwise exclusive or. *)

external shift_left : nativeint -> int -> nativeint = "%nativeint_lsl"
(** Shifts left, by less than the width. *)

external shift_right : nativeint -> int -> nativeint = "%nativeint_asr"
(** Shifts right, copying the sign. *)

external shift_right_logical : nativeint -> int -> nativeint = "%nativeint_lsr"
(** Shifts right, bringing in zeros. *)

external of_int : int -> nativeint = "%nativeint_of_int"
(** The same number, less any high bits that do not fit. *)

external to_int : nativeint -> int = "%nativeint_to_int"
(** The same number, less any high bits that do not fit. *)

external of_int32 : int32 -> nativeint = "%nativeint_of_int32"
(** The same number. *)

external to_int32 : nativeint -> int32 = "%nativeint_to_int32"
(** The low 32 bits. *)

val unsigned_div : nativeint -> nativeint -> nativeint
(** Division of unsigned numbers. @raise Division_by_zero *)

val unsigned_rem : nativeint -> nativeint -> nativeint
(** The remainder of {!unsigned_div}. @raise Division_by_zero *)

val succ : nativeint -> nativeint
(** One more. *)

val pred : nativeint -> nativeint
(** One less. *)

val abs : nativeint -> nativeint
(** The magnitude; {!min_int} stays negative. *)

val lognot : nativeint -> nativeint
(** Bitwise negation. *)

val unsigned_to_int : nativeint -> int option
(** The number read as unsigned, if that fits an [int]. *)

val of_float : float -> nativeint
(** Rounds towards zero; arbitrary if the result does not fit. *)

val to_float : nativeint -> float
(** The nearest float. *)

val of_string : string -> nativeint
(** Reads a numeral as [int_of_string] does. @raise Failure *)

val of_string_opt : string -> nativeint option
(** The value of a numeral, if it is valid and fits. *)

val to_string : nativeint -> string
(** The decimal numeral. *)

val format : string -> nativeint -> string [@@fecho.before "5.0"] [@@fecho.kept]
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

val size : int
(** The width in bits. *)
