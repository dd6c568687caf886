(** The value of a computation, or the error that stopped it. *)

type ('a, 'e) t = ('a, 'e) result = Ok of 'a | Error of 'e

val ok : 'a -> ('a, 'e) result
(** [Ok], as a function. *)

val error : 'e -> ('a, 'e) result
(** [Error], as a function. *)

val value : ('a, 'e) result -> default:'a -> 'a
(** The value, or else [default]. *)

val get_ok : ('a, 'e) result -> 'a
(** The value. @raise Invalid_argument on [Error]. *)

val get_error : ('a, 'e) result -> 'e
(** The error. @raise Invalid_argument on [Ok]. *)

val bind : ('a, 'e) result -> ('a -> ('b, 'e) result) -> ('b, 'e) result
(** Passes the value, if any, to a function that may fail too. *)

val join : (('a, 'e) result, 'e) result -> ('a, 'e) result
(** Removes one layer. *)

val map : ('a -> 'b) -> ('a, 'e) result -> ('b, 'e) result
(** Transforms the value, if any. *)

val map_error : ('e -> 'f) -> ('a, 'e) result -> ('a, 'f) result
(** Transforms the error, if any. *)

val fold : ok:('a -> 'c) -> error:('e -> 'c) -> ('a, 'e) result -> 'c
(** Applies the function that fits. *)

val iter : ('a -> unit) -> ('a, 'e) result -> unit
(** Calls a function on the value, if any. *)

val iter_error : ('e -> unit) -> ('a, 'e) result -> unit
(** Calls a function on the error, if any. *)

val is_ok : ('a, 'e) result -> bool
(** Whether there is a value. *)

val is_error : ('a, 'e) result -> bool
(** Whether there is an error. *)

val equal :
  ok:('a -> 'a -> bool) -> error:('e -> 'e -> bool) -> ('a, 'e) result ->
  ('a, 'e) result -> bool
(** Whether the two have equal values, or equal errors. *)

val compare :
  ok:('a -> 'a -> int) -> error:('e -> 'e -> int) -> ('a, 'e) result ->
  ('a, 'e) result -> int
(** The order of the contents, with [Ok] before [Error]. *)

val to_option : ('a, 'e) result -> 'a option
(** The value, if any. *)

val to_list : ('a, 'e) result -> 'a list
(** The list of the value, if any. *)

val to_seq : ('a, 'e) result -> 'a Seq.t
(** The sequence of the value, if any. *)
