(** An ephemeron holds its data only while all of its keys are alive, and does
    not keep them so. A full collection empties dead keys, and the data with
    them. [_copy] gives a shallow copy, and [check_] whether a slot is full. *)

(** Hash tables whose bindings last as long as their keys. [clean] removes the
    dead ones, which [length] and [stats] otherwise still count. *)
module type S = sig
  include Hashtbl.S

  val clean : 'a t -> unit
  val stats_alive : 'a t -> Hashtbl.statistics
end

module type SeededS = CamlinternalWeakTable.SeededS

(** With one key. *)
module K1 : sig
  type ('k, 'd) t

  val create : unit -> ('k, 'd) t
  val make : 'k -> 'd -> ('k, 'd) t

  val query : ('k, 'd) t -> 'k -> 'd option
  (** The data, if the key is physically this one. *)

  val get_key : ('k, 'd) t -> 'k option
  val get_key_copy : ('k, 'd) t -> 'k option
  val set_key : ('k, 'd) t -> 'k -> unit
  val unset_key : ('k, 'd) t -> unit
  val check_key : ('k, 'd) t -> bool
  val blit_key : ('k, _) t -> ('k, _) t -> unit
  val get_data : ('k, 'd) t -> 'd option
  val get_data_copy : ('k, 'd) t -> 'd option
  val set_data : ('k, 'd) t -> 'd -> unit
  val unset_data : ('k, 'd) t -> unit
  val check_data : ('k, 'd) t -> bool
  val blit_data : (_, 'd) t -> (_, 'd) t -> unit

  module Make (H : Hashtbl.HashedType) : S with type key = H.t
  module MakeSeeded (H : Hashtbl.SeededHashedType) : SeededS with type key = H.t
end

(** With two keys. *)
module K2 : sig
  type ('k1, 'k2, 'd) t

  val create : unit -> ('k1, 'k2, 'd) t
  val make : 'k1 -> 'k2 -> 'd -> ('k1, 'k2, 'd) t
  val query : ('k1, 'k2, 'd) t -> 'k1 -> 'k2 -> 'd option
  val get_key1 : ('k1, 'k2, 'd) t -> 'k1 option
  val get_key1_copy : ('k1, 'k2, 'd) t -> 'k1 option
  val set_key1 : ('k1, 'k2, 'd) t -> 'k1 -> unit
  val unset_key1 : ('k1, 'k2, 'd) t -> unit
  val check_key1 : ('k1, 'k2, 'd) t -> bool
  val blit_key1 : ('k1, _, _) t -> ('k1, _, _) t -> unit
  val get_key2 : ('k1, 'k2, 'd) t -> 'k2 option
  val get_key2_copy : ('k1, 'k2, 'd) t -> 'k2 option
  val set_key2 : ('k1, 'k2, 'd) t -> 'k2 -> unit
  val unset_key2 : ('k1, 'k2, 'd) t -> unit
  val check_key2 : ('k1, 'k2, 'd) t -> bool
  val blit_key2 : (_, 'k2, _) t -> (_, 'k2, _) t -> unit
  val blit_key12 : ('k1, 'k2, _) t -> ('k1, 'k2, _) t -> unit
  val get_data : ('k1, 'k2, 'd) t -> 'd option
  val get_data_copy : ('k1, 'k2, 'd) t -> 'd option
  val set_data : ('k1, 'k2, 'd) t -> 'd -> unit
  val unset_data : ('k1, 'k2, 'd) t -> unit
  val check_data : ('k1, 'k2, 'd) t -> bool
  val blit_data : (_, _, 'd) t -> (_, _, 'd) t -> unit

  module Make (H1 : Hashtbl.HashedType) (H2 : Hashtbl.HashedType) :
    S with type key = H1.t * H2.t

  module MakeSeeded
      (H1 : Hashtbl.SeededHashedType) (H2 : Hashtbl.SeededHashedType) :
    SeededS with type key = H1.t * H2.t
end

(** With any number of keys of one type. *)
module Kn : sig
  type ('k, 'd) t

  val create : int -> ('k, 'd) t
  val make : 'k array -> 'd -> ('k, 'd) t
  val query : ('k, 'd) t -> 'k array -> 'd option
  val get_key : ('k, 'd) t -> int -> 'k option
  val get_key_copy : ('k, 'd) t -> int -> 'k option
  val set_key : ('k, 'd) t -> int -> 'k -> unit
  val unset_key : ('k, 'd) t -> int -> unit
  val check_key : ('k, 'd) t -> int -> bool
  val blit_key : ('k, _) t -> int -> ('k, _) t -> int -> int -> unit
  val get_data : ('k, 'd) t -> 'd option
  val get_data_copy : ('k, 'd) t -> 'd option
  val set_data : ('k, 'd) t -> 'd -> unit
  val unset_data : ('k, 'd) t -> unit
  val check_data : ('k, 'd) t -> bool
  val blit_data : (_, 'd) t -> (_, 'd) t -> unit

  module Make (H : Hashtbl.HashedType) : S with type key = H.t array

  module MakeSeeded (H : Hashtbl.SeededHashedType) :
    SeededS with type key = H.t array
end
