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

module type SeededS = sig
  include Hashtbl.SeededS

  val clean : 'a t -> unit
  (** Removes the dead bindings, which [length] otherwise still counts. *)

  val stats_alive : 'a t -> Hashtbl.statistics
  (** Like [stats], without the dead bindings. *)
end

module Make (E : Entry) : sig
  include SeededS with type key = E.key

  val find_keys : 'a t -> key -> key list
  (** The keys in the table that equal this one, the latest first. *)
end
