(** MD5, from RFC 1321. *)

type state

val create : unit -> state

val add : state -> bytes -> int -> int -> unit
(** Takes in a range, given by its start and length. *)

val finish : state -> string
(** The digest. The state is then of no more use. *)
