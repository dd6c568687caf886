[@@@fecho.since "5.1"]

(** Evidence about types. *)

type (_, _) eq = Equal : ('a, 'a) eq
(** A proof that two types are the same. *)

(** Values that stand for a type. *)
module Id : sig
  type !'a t

  val make : unit -> 'a t
  (** An identifier that differs from all others. *)

  val uid : 'a t -> int
  (** A number that no other identifier has. *)

  val provably_equal : 'a t -> 'b t -> ('a, 'b) eq option
  (** A proof, if the two are the same identifier. *)
end
