(** BLAKE2b with no key, from RFC 7693. *)

type state

val create : int -> state
(** For a digest of so many bytes, from 1 to 64. *)

val add : state -> bytes -> int -> int -> unit
(** Takes in a range, given by its start and length. *)

val finish : state -> string
(** The digest. The state is then of no more use. *)
