(** What [Weak] and [Ephemeron] are made of. Indexes count keys from 0, and one
    out of range raises [Invalid_argument] with the name that is given first. *)

type (!'k, !'d) t

val max_length : int
val create : string -> int -> ('k, 'd) t
val length : ('k, 'd) t -> int
val get_key : string -> ('k, 'd) t -> int -> 'k option
val set_key : string -> ('k, 'd) t -> int -> 'k option -> unit
val check_key : string -> ('k, 'd) t -> int -> bool
val blit_keys : string -> ('k, 'a) t -> int -> ('k, 'b) t -> int -> int -> unit

val copy : 'a option -> 'a option
(** A shallow copy, except of a custom or abstract block. *)

(** The operations on data, as [Ephemeron] has them. *)
module Data : sig
  val get_data : ('k, 'd) t -> 'd option
  val get_data_copy : ('k, 'd) t -> 'd option
  val set_data : ('k, 'd) t -> 'd -> unit
  val unset_data : ('k, 'd) t -> unit
  val check_data : ('k, 'd) t -> bool
  val blit_data : (_, 'd) t -> (_, 'd) t -> unit
end

(** Those, and the operations on keys by index. *)
module Indexed : sig
  include module type of Data

  val create : int -> ('k, 'd) t
  val get_key : ('k, 'd) t -> int -> 'k option
  val get_key_copy : ('k, 'd) t -> int -> 'k option
  val set_key : ('k, 'd) t -> int -> 'k -> unit
  val unset_key : ('k, 'd) t -> int -> unit
  val check_key : ('k, 'd) t -> int -> bool
  val blit_key : ('k, _) t -> int -> ('k, _) t -> int -> int -> unit
end
