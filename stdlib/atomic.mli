(** Atomic references. A program has one thread, so they are plain ones. *)

type !'a t

val make : 'a -> 'a t
(** A new reference. *)

val make_contended : 'a -> 'a t [@@fecho.since "5.2"]
(** The same as [make]. *)

val get : 'a t -> 'a
(** The contents. *)

val set : 'a t -> 'a -> unit
(** Replaces the contents. *)

val exchange : 'a t -> 'a -> 'a
(** Replaces the contents and gives the old ones. *)

val compare_and_set : 'a t -> 'a -> 'a -> bool
(** [compare_and_set r seen v] sets [r] only if it physically holds [seen]. *)

val fetch_and_add : int t -> int -> int
(** Adds to the contents and gives the old ones. *)

val incr : int t -> unit
(** Adds 1. *)

val decr : int t -> unit
(** Subtracts 1. *)
