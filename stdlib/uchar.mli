(** Unicode scalar values: 0 to 0xD7FF and 0xE000 to 0x10FFFF. *)

type t [@@immediate]

val min : t
(** U+0000. *)

val max : t
(** U+10FFFF. *)

val bom : t
(** U+FEFF, the byte order mark. *)

val rep : t
(** U+FFFD, the replacement character. *)

val succ : t -> t
(** The next scalar value. @raise Invalid_argument on [max]. *)

val pred : t -> t
(** The previous scalar value. @raise Invalid_argument on [min]. *)

val is_valid : int -> bool
(** Whether the number is a scalar value. *)

val of_int : int -> t
(** The value of that number. @raise Invalid_argument if there is none. *)

val unsafe_of_int : int -> t
(** [of_int] without the check. *)

val to_int : t -> int
(** The number of a value. *)

val is_char : t -> bool
(** Whether it is in Latin-1. *)

val of_char : char -> t
(** The value of a Latin-1 character. *)

val to_char : t -> char
(** The Latin-1 character. @raise Invalid_argument if there is none. *)

val unsafe_to_char : t -> char
(** [to_char] without the check. *)

val equal : t -> t -> bool
(** Equality. *)

val compare : t -> t -> int
(** The order of the numbers. *)

val hash : t -> int
(** A hash that is not negative. *)

val seeded_hash : int -> t -> int [@@fecho.since "5.3"] [@@fecho.added]
(** As [Hashtbl.seeded_hash]. *)

(** {1 Decoding} *)

type utf_decode [@@immediate] [@@fecho.since "4.14"]
(** The outcome of decoding one character. *)

val utf_decode : int -> t -> utf_decode [@@fecho.since "4.14"]
(** A success that consumed so many bytes. *)

val utf_decode_invalid : int -> utf_decode [@@fecho.since "4.14"]
(** A failure that consumed so many bytes. *)

val utf_decode_is_valid : utf_decode -> bool [@@fecho.since "4.14"]
(** Whether it is a success. *)

val utf_decode_uchar : utf_decode -> t [@@fecho.since "4.14"]
(** The character, or [rep] after a failure. *)

val utf_decode_length : utf_decode -> int [@@fecho.since "4.14"]
(** The number of bytes consumed. *)

val utf_8_byte_length : t -> int [@@fecho.since "4.14"]
(** The size of a character in UTF-8. *)

val utf_16_byte_length : t -> int [@@fecho.since "4.14"]
(** The size of a character in UTF-16. *)
