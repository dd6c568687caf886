(** Moves bytes between channels and big arrays. A range is a start and a
    length. *)

type 'a buffer =
  ('a, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t

val check : string -> _ buffer -> int -> int -> unit
(** @raise Invalid_argument with that name, on a range outside the array. *)

val input : in_channel -> _ buffer -> int -> int -> int
(** Reads once, and gives the count. *)

val output : out_channel -> _ buffer -> int -> int -> unit
