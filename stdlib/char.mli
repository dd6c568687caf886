(** Characters, which are single bytes. *)

external code : char -> int = "%identity"
(** The code, from 0 to 255. *)

val chr : int -> char
(** The character of a code. @raise Invalid_argument outside 0 to 255. *)

val escaped : char -> string
(** The character as it is written between single quotes. *)

val lowercase : char -> char [@@fecho.before "5.0"] [@@fecho.kept]
(** Lower case, in Latin-1. *)

val uppercase : char -> char [@@fecho.before "5.0"] [@@fecho.kept]
(** Upper case, in Latin-1. *)

val lowercase_ascii : char -> char
(** Lower case for ['A'] to ['Z']; other characters are unchanged. *)

val uppercase_ascii : char -> char
(** Upper case for ['a'] to ['z']; other characters are unchanged. *)

type t = char

val compare : t -> t -> int
(** The difference of the codes. *)

val equal : t -> t -> bool
(** Whether the codes are the same. *)

val seeded_hash : int -> t -> int [@@fecho.since "5.1"]
(** As [Hashtbl.seeded_hash]. *)

val hash : t -> int [@@fecho.since "5.1"]
(** As [Hashtbl.hash]. *)

external unsafe_chr : int -> char = "%identity"
(** {!chr} without its check. *)
