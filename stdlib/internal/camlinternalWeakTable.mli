(** Hash tables whose bindings go when the collector takes their keys. *)

(** How a binding is held. *)
module type Entry = sig
  type key
  type 'a t

  val hash : int -> key -> int
  val matches : 'a t -> key -> bool
  val make : key -> 'a -> 'a t
  val key : 'a t -> key option
  val data : 'a t -> 'a option
  val is_alive : 'a t -> bool
end

(** [Hashtbl.S], less the functions that visit every binding. *)
module type Untraversable = sig
  type key
  type !'a t

  val create : int -> 'a t
  val clear : 'a t -> unit
  val reset : 'a t -> unit
  val copy : 'a t -> 'a t
  val add : 'a t -> key -> 'a -> unit
  val remove : 'a t -> key -> unit
  val find : 'a t -> key -> 'a
  val find_opt : 'a t -> key -> 'a option
  val find_all : 'a t -> key -> 'a list
  val replace : 'a t -> key -> 'a -> unit
  val mem : 'a t -> key -> bool
  val length : 'a t -> int
  val stats : 'a t -> Hashtbl.statistics
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
  val of_seq : (key * 'a) Seq.t -> 'a t
end

module Make (E : Entry) : sig
  include Hashtbl.SeededS with type key = E.key

  val clean : 'a t -> unit
  (** Removes the dead bindings, which [length] otherwise still counts. *)

  val stats_alive : 'a t -> Hashtbl.statistics
  (** Like [stats], without the dead bindings. *)

  val find_keys : 'a t -> key -> key list
  (** The keys in the table that equal this one, the latest first. *)
end
