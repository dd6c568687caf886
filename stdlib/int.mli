(** Integers of [Sys.int_size] bits. Arithmetic wraps around. *)

type t = int

val zero : int
(** 0. *)

val one : int
(** 1. *)

val minus_one : int
(** -1. *)

external neg : int -> int = "%negint"
(** Negation. *)

external add : int -> int -> int = "%addint"
(** Addition. *)

external sub : int -> int -> int = "%subint"
(** Subtraction. *)

external mul : int -> int -> int = "%mulint"
(** Multiplication. *)

external div : int -> int -> int = "%divint"
(** Division, towards zero. @raise Division_by_zero *)

external rem : int -> int -> int = "%modint"
(** The remainder of {!div}. @raise Division_by_zero *)

external succ : int -> int = "%succint"
(** One more. *)

external pred : int -> int = "%predint"
(** One less. *)

val abs : int -> int
(** The magnitude; {!min_int} stays negative. *)

val max_int : int
(** The greatest integer. *)

val min_int : int
(** The least integer. *)

external logand : int -> int -> int = "%andint"
(** Bitwise and. *)

external logor : int -> int -> int = "%orint"
(** Bitwise or. *)

external logxor : int -> int -> int = "%xorint"
(** Bitwise exclusive or. *)

val lognot : int -> int
(** Bitwise negation. *)

external shift_left : int -> int -> int = "%lslint"
(** As [lsl]. *)

external shift_right : int -> int -> int = "%asrint"
(** As [asr]. *)

external shift_right_logical : int -> int -> int = "%lsrint"
(** As [lsr]. *)

val equal : int -> int -> bool
(** Whether the two are the same. *)

val compare : int -> int -> int
(** -1, 0 or 1, by the usual order. *)

val min : int -> int -> int
(** The lesser. *)

val max : int -> int -> int
(** The greater. *)

external to_float : int -> float = "%floatofint"
(** The nearest float. *)

external of_float : float -> int = "%intoffloat"
(** Rounds towards zero; arbitrary if the result does not fit. *)

val to_string : int -> string
(** The decimal numeral. *)

val seeded_hash : int -> int -> int [@@fecho.since "5.1"]
(** As [Hashtbl.seeded_hash]. *)

val hash : int -> int [@@fecho.since "5.1"]
(** As [Hashtbl.hash]. *)
