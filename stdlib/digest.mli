(** MD5 digests. They detect accidents, not forgery. *)

type t = string
(** Sixteen bytes. *)

val compare : t -> t -> int
(** A total order. *)

val equal : t -> t -> bool
(** Whether two digests are the same. *)

val string : string -> t
(** The digest of a string. *)

val bytes : bytes -> t
(** The digest of bytes. *)

val substring : string -> int -> int -> t
(** The digest of a range, given by its start and length. *)

val subbytes : bytes -> int -> int -> t
(** Likewise for bytes. *)

val channel : in_channel -> int -> t
(** The digest of so many bytes, or of all if the number is below 0.
    @raise End_of_file if there are fewer. *)

val file : string -> t
(** The digest of a file. *)

val output : out_channel -> t -> unit
(** Writes a digest. *)

val input : in_channel -> t
(** Reads a digest. *)

val to_hex : t -> string
(** Its 32 hexadecimal digits. *)

val of_hex : string -> t [@@fecho.since "5.2"]
(** Undoes {!to_hex}. @raise Invalid_argument on any other text. *)

val from_hex : string -> t
(** An old name of {!of_hex}. *)

(** {1 Other algorithms} *)

(** The functions above, for digests of [hash_length] bytes. *)
module type S = sig
  type t = string

  val hash_length : int
  val compare : t -> t -> int
  val equal : t -> t -> bool
  val string : string -> t
  val bytes : bytes -> t
  val substring : string -> int -> int -> t
  val subbytes : bytes -> int -> int -> t
  val channel : in_channel -> int -> t
  val file : string -> t
  val output : out_channel -> t -> unit
  val input : in_channel -> t
  val to_hex : t -> string
  val of_hex : string -> t
end [@@fecho.since "5.2"] [@@fecho.added]

module BLAKE128 : S [@@fecho.since "5.2"] [@@fecho.added]
module BLAKE256 : S [@@fecho.since "5.2"] [@@fecho.added]
module BLAKE512 : S [@@fecho.since "5.2"] [@@fecho.added]
module MD5 : S [@@fecho.since "5.2"] [@@fecho.added]
