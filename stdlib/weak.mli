(** Arrays and sets that do not keep their items alive. An item that nothing
    else holds goes at the next collection that looks at it. *)

type !'a t
(** An array of weak pointers. A bad index raises [Invalid_argument]. *)

val create : int -> 'a t
(** An array of that many empty slots. *)

val length : 'a t -> int
(** The number of slots. *)

val set : 'a t -> int -> 'a option -> unit
(** Fills or empties a slot. *)

val get : 'a t -> int -> 'a option
(** What a slot still holds. *)

val get_copy : 'a t -> int -> 'a option
(** A shallow copy of what a slot still holds. *)

val check : 'a t -> int -> bool
(** Whether a slot is full. *)

val fill : 'a t -> int -> int -> 'a option -> unit
(** [fill array start length item] sets a range of slots. *)

val blit : 'a t -> int -> 'a t -> int -> int -> unit
(** [blit source start target start length]; the ranges may overlap. *)

(** Weak sets, for hash-consing. [merge] gives the equal item that is already
    there, or adds this one. [stats] gives the number of buckets, of items and
    of slots, then the least, median and greatest length of a bucket. *)
module type S = sig
  type data
  type t

  val create : int -> t
  val clear : t -> unit
  val merge : t -> data -> data
  val add : t -> data -> unit
  val remove : t -> data -> unit
  val find : t -> data -> data
  val find_opt : t -> data -> data option
  val find_all : t -> data -> data list
  val mem : t -> data -> bool
  val iter : (data -> unit) -> t -> unit
  val fold : (data -> 'a -> 'a) -> t -> 'a -> 'a
  val count : t -> int
  val stats : t -> int * int * int * int * int * int
end

module Make (H : Hashtbl.HashedType) : S with type data = H.t
