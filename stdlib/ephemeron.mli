(** An ephemeron holds its data only while all of its keys are alive, and does
    not keep them so. A collection empties dead keys, and the data with
    them. [_copy] gives a shallow copy, and [check_] whether a slot is full. *)

(** Hash tables whose bindings last as long as their keys. [clean] removes the
    dead ones, which [length] and [stats] otherwise still count. *)
module type S = sig
  include Hashtbl.S [@@fecho.before "5.0"] [@@fecho.kept]
  include CamlinternalWeakTable.Untraversable
  [@@fecho.since "5.0"] [@@fecho.withheld]

  val clean : 'a t -> unit
  val stats_alive : 'a t -> Hashtbl.statistics
end

module type SeededS = sig
  include S

  val create : ?random:bool -> int -> 'a t
end

(** With one key. *)
module K1 : sig
  type ('k, 'd) t

  val create : unit -> ('k, 'd) t [@@fecho.before "5.0"] [@@fecho.kept]
  val make : 'k -> 'd -> ('k, 'd) t [@@fecho.since "4.14"]

  val query : ('k, 'd) t -> 'k -> 'd option [@@fecho.since "4.14"]
  (** The data, if the key is physically this one. *)

  val get_key : ('k, 'd) t -> 'k option [@@fecho.before "5.0"] [@@fecho.kept]
  val get_key_copy : ('k, 'd) t -> 'k option
  [@@fecho.before "5.0"] [@@fecho.kept]
  val set_key : ('k, 'd) t -> 'k -> unit [@@fecho.before "5.0"] [@@fecho.kept]
  val unset_key : ('k, 'd) t -> unit [@@fecho.before "5.0"] [@@fecho.kept]
  val check_key : ('k, 'd) t -> bool [@@fecho.before "5.0"] [@@fecho.kept]
  val blit_key : ('k, _) t -> ('k, _) t -> unit
  [@@fecho.before "5.0"] [@@fecho.kept]
  val get_data : ('k, 'd) t -> 'd option [@@fecho.before "5.0"] [@@fecho.kept]
  val get_data_copy : ('k, 'd) t -> 'd option
  [@@fecho.before "5.0"] [@@fecho.kept]
  val set_data : ('k, 'd) t -> 'd -> unit [@@fecho.before "5.0"] [@@fecho.kept]
  val unset_data : ('k, 'd) t -> unit [@@fecho.before "5.0"] [@@fecho.kept]
  val check_data : ('k, 'd) t -> bool [@@fecho.before "5.0"] [@@fecho.kept]
  val blit_data : (_, 'd) t -> (_, 'd) t -> unit
  [@@fecho.before "5.0"] [@@fecho.kept]

  module Make (H : Hashtbl.HashedType) : S with type key = H.t
  module MakeSeeded (H : Hashtbl.SeededHashedType) : SeededS with type key = H.t

  (** A list of ephemerons, in which the newest with the same keys is found. *)
  module Bucket : sig
    type ('k, 'd) t

    val make : unit -> ('k, 'd) t
    val add : ('k, 'd) t -> 'k -> 'd -> unit
    val remove : ('k, 'd) t -> 'k -> unit
    val find : ('k, 'd) t -> 'k -> 'd option
    val length : ('k, 'd) t -> int
    val clear : ('k, 'd) t -> unit
  end [@@fecho.since "4.14"] [@@fecho.added]
end

(** With two keys. *)
module K2 : sig
  type ('k1, 'k2, 'd) t

  val create : unit -> ('k1, 'k2, 'd) t [@@fecho.before "5.0"] [@@fecho.kept]
  val make : 'k1 -> 'k2 -> 'd -> ('k1, 'k2, 'd) t [@@fecho.since "4.14"]
  val query : ('k1, 'k2, 'd) t -> 'k1 -> 'k2 -> 'd option [@@fecho.since "4.14"]
  val get_key1 : ('k1, 'k2, 'd) t -> 'k1 option
  [@@fecho.before "5.0"] [@@fecho.kept]
  val get_key1_copy : ('k1, 'k2, 'd) t -> 'k1 option
  [@@fecho.before "5.0"] [@@fecho.kept]
  val set_key1 : ('k1, 'k2, 'd) t -> 'k1 -> unit
  [@@fecho.before "5.0"] [@@fecho.kept]
  val unset_key1 : ('k1, 'k2, 'd) t -> unit
  [@@fecho.before "5.0"] [@@fecho.kept]
  val check_key1 : ('k1, 'k2, 'd) t -> bool
  [@@fecho.before "5.0"] [@@fecho.kept]
  val blit_key1 : ('k1, _, _) t -> ('k1, _, _) t -> unit
  [@@fecho.before "5.0"] [@@fecho.kept]
  val get_key2 : ('k1, 'k2, 'd) t -> 'k2 option
  [@@fecho.before "5.0"] [@@fecho.kept]
  val get_key2_copy : ('k1, 'k2, 'd) t -> 'k2 option
  [@@fecho.before "5.0"] [@@fecho.kept]
  val set_key2 : ('k1, 'k2, 'd) t -> 'k2 -> unit
  [@@fecho.before "5.0"] [@@fecho.kept]
  val unset_key2 : ('k1, 'k2, 'd) t -> unit
  [@@fecho.before "5.0"] [@@fecho.kept]
  val check_key2 : ('k1, 'k2, 'd) t -> bool
  [@@fecho.before "5.0"] [@@fecho.kept]
  val blit_key2 : (_, 'k2, _) t -> (_, 'k2, _) t -> unit
  [@@fecho.before "5.0"] [@@fecho.kept]
  val blit_key12 : ('k1, 'k2, _) t -> ('k1, 'k2, _) t -> unit
  [@@fecho.before "5.0"] [@@fecho.kept]
  val get_data : ('k1, 'k2, 'd) t -> 'd option
  [@@fecho.before "5.0"] [@@fecho.kept]
  val get_data_copy : ('k1, 'k2, 'd) t -> 'd option
  [@@fecho.before "5.0"] [@@fecho.kept]
  val set_data : ('k1, 'k2, 'd) t -> 'd -> unit
  [@@fecho.before "5.0"] [@@fecho.kept]
  val unset_data : ('k1, 'k2, 'd) t -> unit
  [@@fecho.before "5.0"] [@@fecho.kept]
  val check_data : ('k1, 'k2, 'd) t -> bool
  [@@fecho.before "5.0"] [@@fecho.kept]
  val blit_data : ('k1, 'k2, 'd) t -> ('k1, 'k2, 'd) t -> unit
  [@@fecho.before "5.0"] [@@fecho.kept]

  module Make (H1 : Hashtbl.HashedType) (H2 : Hashtbl.HashedType) :
    S with type key = H1.t * H2.t

  module MakeSeeded
      (H1 : Hashtbl.SeededHashedType) (H2 : Hashtbl.SeededHashedType) :
    SeededS with type key = H1.t * H2.t

  (** A list of ephemerons, in which the newest with the same keys is found. *)
  module Bucket : sig
    type ('k1, 'k2, 'd) t

    val make : unit -> ('k1, 'k2, 'd) t
    val add : ('k1, 'k2, 'd) t -> 'k1 -> 'k2 -> 'd -> unit
    val remove : ('k1, 'k2, 'd) t -> 'k1 -> 'k2 -> unit
    val find : ('k1, 'k2, 'd) t -> 'k1 -> 'k2 -> 'd option
    val length : ('k1, 'k2, 'd) t -> int
    val clear : ('k1, 'k2, 'd) t -> unit
  end [@@fecho.since "4.14"] [@@fecho.added]
end

(** With any number of keys of one type. *)
module Kn : sig
  type ('k, 'd) t

  val create : int -> ('k, 'd) t [@@fecho.before "5.0"] [@@fecho.kept]
  val make : 'k array -> 'd -> ('k, 'd) t [@@fecho.since "4.14"]
  val query : ('k, 'd) t -> 'k array -> 'd option [@@fecho.since "4.14"]
  val get_key : ('k, 'd) t -> int -> 'k option
  [@@fecho.before "5.0"] [@@fecho.kept]
  val get_key_copy : ('k, 'd) t -> int -> 'k option
  [@@fecho.before "5.0"] [@@fecho.kept]
  val set_key : ('k, 'd) t -> int -> 'k -> unit
  [@@fecho.before "5.0"] [@@fecho.kept]
  val unset_key : ('k, 'd) t -> int -> unit
  [@@fecho.before "5.0"] [@@fecho.kept]
  val check_key : ('k, 'd) t -> int -> bool
  [@@fecho.before "5.0"] [@@fecho.kept]
  val blit_key : ('k, _) t -> int -> ('k, _) t -> int -> int -> unit
  [@@fecho.before "5.0"] [@@fecho.kept]
  val get_data : ('k, 'd) t -> 'd option [@@fecho.before "5.0"] [@@fecho.kept]
  val get_data_copy : ('k, 'd) t -> 'd option
  [@@fecho.before "5.0"] [@@fecho.kept]
  val set_data : ('k, 'd) t -> 'd -> unit [@@fecho.before "5.0"] [@@fecho.kept]
  val unset_data : ('k, 'd) t -> unit [@@fecho.before "5.0"] [@@fecho.kept]
  val check_data : ('k, 'd) t -> bool [@@fecho.before "5.0"] [@@fecho.kept]
  val blit_data : ('k, 'd) t -> ('k, 'd) t -> unit
  [@@fecho.before "5.0"] [@@fecho.kept]

  module Make (H : Hashtbl.HashedType) : S with type key = H.t array

  module MakeSeeded (H : Hashtbl.SeededHashedType) :
    SeededS with type key = H.t array

  (** A list of ephemerons, in which the newest with the same keys is found. *)
  module Bucket : sig
    type ('k, 'd) t

    val make : unit -> ('k, 'd) t
    val add : ('k, 'd) t -> 'k array -> 'd -> unit
    val remove : ('k, 'd) t -> 'k array -> unit
    val find : ('k, 'd) t -> 'k array -> 'd option
    val length : ('k, 'd) t -> int
    val clear : ('k, 'd) t -> unit
  end [@@fecho.since "4.14"] [@@fecho.added]
end

(** Tables of any containers that can lose their keys. *)
module GenHashTable : sig
  type equal = ETrue | EFalse | EDead

  module type Container := sig
      type t
      type 'a container

      val hash : int -> t -> int
      val equal : 'a container -> t -> equal
      val create : t -> 'a -> 'a container
      val get_key : 'a container -> t option
      val get_data : 'a container -> 'a option
      val set_key_data : 'a container -> t -> 'a -> unit
      val check_key : 'a container -> bool
    end

  module MakeSeeded (H : Container) : SeededS with type key = H.t
end [@@fecho.before "5.0"] [@@fecho.kept] [@@fecho.added]
