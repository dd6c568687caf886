(** What [Weak] and [Ephemeron] are made of. Indexes count keys from 0, and one
    out of range raises [Invalid_argument] with the name that is given first. *)

type (!'k, !'d) t

val create : string -> int -> ('k, 'd) t
val length : ('k, 'd) t -> int
val get_key : string -> ('k, 'd) t -> int -> 'k option
val set_key : string -> ('k, 'd) t -> int -> 'k option -> unit
val check_key : string -> ('k, 'd) t -> int -> bool
val blit_keys : string -> ('k, 'a) t -> int -> ('k, 'b) t -> int -> int -> unit
val get_data : ('k, 'd) t -> 'd option
val set_data : ('k, 'd) t -> 'd option -> unit
val check_data : ('k, 'd) t -> bool

val copy : 'a option -> 'a option
(** A shallow copy, except of a custom or abstract block. *)
