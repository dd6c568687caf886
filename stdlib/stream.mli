[@@@fecho.before "5.0"] [@@@fecho.kept]

(** Sequences that are consumed as they are read. *)

type !'a t

exception Failure
(** No item, or not one that a parser can start with. *)

exception Error of string
(** A parser has started and cannot go on. *)

val from : (int -> 'a option) -> 'a t
(** The results of a function of the {!count}, up to the first [None]. *)

val of_list : 'a list -> 'a t
(** The items of a list. *)

val of_string : string -> char t
(** The characters of a string. *)

val of_bytes : bytes -> char t
(** The characters of bytes. *)

val of_channel : in_channel -> char t
(** The rest of a channel. *)

val iter : ('a -> unit) -> 'a t -> unit
(** Consumes every item. *)

val next : 'a t -> 'a
(** Consumes an item. @raise Failure if there is none. *)

val empty : 'a t -> unit
(** @raise Failure if an item is left. *)

val peek : 'a t -> 'a option
(** The next item, which stays. *)

val junk : 'a t -> unit
(** Drops the next item, if any. *)

val count : 'a t -> int
(** How many items have been consumed. *)

val npeek : int -> 'a t -> 'a list
(** Up to so many items, which stay. *)

(** {1 For preprocessors} The functions that start with [l] are lazy. *)

val iapp : 'a t -> 'a t -> 'a t
val icons : 'a -> 'a t -> 'a t
val ising : 'a -> 'a t
val lapp : (unit -> 'a t) -> 'a t -> 'a t
val lcons : (unit -> 'a) -> 'a t -> 'a t
val lsing : (unit -> 'a) -> 'a t
val sempty : 'a t
val slazy : (unit -> 'a t) -> 'a t

val dump : ('a -> unit) -> 'a t -> unit
(** Prints the structure of a stream. *)
