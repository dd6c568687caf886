(** Booleans. *)

type t = bool = false | true

external not : bool -> bool = "%boolnot"
(** Negation. *)

external ( && ) : bool -> bool -> bool = "%sequand"
(** Conjunction; the right side runs only if the left is true. *)

external ( || ) : bool -> bool -> bool = "%sequor"
(** Disjunction; the right side runs only if the left is false. *)

val equal : bool -> bool -> bool
(** Whether the two are the same. *)

val compare : bool -> bool -> int
(** The order in which [false] comes first. *)

val to_int : bool -> int
(** 0 or 1. *)

val to_float : bool -> float
(** 0. or 1. *)

val to_string : bool -> string
(** ["false"] or ["true"]. *)

val seeded_hash : int -> bool -> int [@@fecho.since "5.1"]
(** As [Hashtbl.seeded_hash]. *)

val hash : bool -> int [@@fecho.since "5.1"]
(** As [Hashtbl.hash]. *)
