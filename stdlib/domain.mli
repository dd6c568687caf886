[@@@fecho.since "5.0"]

(** A program has one domain: there is no [spawn]. *)

type id = private int

val self : unit -> id
val self_index : unit -> int [@@fecho.since "5.3"]
val is_main_domain : unit -> bool
val recommended_domain_count : unit -> int

val before_first_spawn : (unit -> unit) -> unit
(** Its function is never due. *)

val at_exit : (unit -> unit) -> unit
(** Runs a function when the domain, and so the program, ends. *)

val cpu_relax : unit -> unit
(** For the body of a loop that waits. *)

(** Variables that each domain has its own copy of. *)
module DLS : sig
  type 'a key

  val new_key : ?split_from_parent:('a -> 'a) -> (unit -> 'a) -> 'a key
  (** A variable, which the function initialises if it is read while unset. *)

  val get : 'a key -> 'a
  val set : 'a key -> 'a -> unit
end
