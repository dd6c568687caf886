(** Complex numbers, in double precision. *)

type t = { re : float; im : float }

val zero : t
(** 0. *)

val one : t
(** 1. *)

val i : t
(** The imaginary unit. *)

val neg : t -> t
(** The opposite. *)

val conj : t -> t
(** The conjugate. *)

val add : t -> t -> t
(** The sum. *)

val sub : t -> t -> t
(** The difference. *)

val mul : t -> t -> t
(** The product. *)

val inv : t -> t
(** The reciprocal. *)

val div : t -> t -> t
(** The quotient. *)

val sqrt : t -> t
(** The square root whose real part is not negative. *)

val norm2 : t -> float
(** The square of [norm]. *)

val norm : t -> float
(** The distance from 0. *)

val arg : t -> float
(** The angle from the real axis, from -pi to pi. *)

val polar : float -> float -> t
(** [polar norm arg]. *)

val exp : t -> t
(** The exponential. *)

val log : t -> t
(** The natural logarithm. *)

val pow : t -> t -> t
(** [pow x y] is [x] to the power [y]. *)
