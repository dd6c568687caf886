(** Immutable strings of bytes. A bad index, range or length raises
    [Invalid_argument]. A range is a start and a count. *)

type t = string

external length : string -> int = "%string_length"
(** The number of bytes. *)

external get : string -> int -> char = "%string_safe_get"
(** [get s i] is [s.[i]]. *)

val make : int -> char -> string
(** So many copies of a character. *)

val init : int -> (int -> char) -> string
(** The characters [f 0] to [f (n - 1)], computed in that order. *)

val empty : string
(** [""]. *)

val of_bytes : bytes -> string
(** An immutable copy. *)

val to_bytes : string -> bytes
(** A mutable copy. *)

val sub : string -> int -> int -> string
(** The text of a range. *)

val blit : string -> int -> bytes -> int -> int -> unit
(** [blit source i target j count] copies a range into bytes. *)

val concat : string -> string list -> string
(** Joins the pieces, with a separator between them. *)

val cat : string -> string -> string
(** The operator [^]. *)

val hash : t -> int [@@fecho.since "5.0"]
(** As [Hashtbl.hash]. *)

val seeded_hash : int -> t -> int [@@fecho.since "5.0"]
(** As [Hashtbl.seeded_hash]. *)

(** {1 Traversal} *)

val iter : (char -> unit) -> string -> unit
(** Calls the function on each character, first to last. *)

val iteri : (int -> char -> unit) -> string -> unit
(** {!iter} with the index. *)

val map : (char -> char) -> string -> string
(** The function's results, computed first to last. *)

val mapi : (int -> char -> char) -> string -> string
(** {!map} with the index. *)

val fold_left : ('a -> char -> 'a) -> 'a -> string -> 'a
(** Accumulates from the first character to the last. *)

val fold_right : (char -> 'a -> 'a) -> string -> 'a -> 'a
(** Accumulates from the last character to the first. *)

val for_all : (char -> bool) -> string -> bool
(** Whether every character passes the test. *)

val exists : (char -> bool) -> string -> bool
(** Whether some character passes the test. *)

(** {1 Transformations} *)

val trim : string -> string
(** Drops spaces, tabs, form feeds and line ends from both ends. *)

val escaped : string -> string
(** The text as it is written between double quotes. *)

val uppercase_ascii : string -> string
(** Puts the ASCII letters in upper case. *)

val lowercase_ascii : string -> string
(** Puts the ASCII letters in lower case. *)

val capitalize_ascii : string -> string
(** Puts a leading ASCII letter in upper case. *)

val uncapitalize_ascii : string -> string
(** Puts a leading ASCII letter in lower case. *)

val uppercase : string -> string [@@fecho.before "5.0"] [@@fecho.kept]
(** Puts the Latin-1 letters in upper case. *)

val lowercase : string -> string [@@fecho.before "5.0"] [@@fecho.kept]
(** Puts the Latin-1 letters in lower case. *)

val capitalize : string -> string [@@fecho.before "5.0"] [@@fecho.kept]
(** Puts a leading Latin-1 letter in upper case. *)

val uncapitalize : string -> string [@@fecho.before "5.0"] [@@fecho.kept]
(** Puts a leading Latin-1 letter in lower case. *)

val split_on_char : char -> string -> string list
(** The pieces between separators, empty ones included. *)

(** {1 Searching} *)

val index : string -> char -> int
(** The first index of a character. @raise Not_found *)

val index_opt : string -> char -> int option
(** The first index of a character, if any. *)

val rindex : string -> char -> int
(** The last index of a character. @raise Not_found *)

val rindex_opt : string -> char -> int option
(** The last index of a character, if any. *)

val index_from : string -> int -> char -> int
(** {!index} at or after a position. *)

val index_from_opt : string -> int -> char -> int option
(** {!index_opt} at or after a position. *)

val rindex_from : string -> int -> char -> int
(** {!rindex} at or before an index. *)

val rindex_from_opt : string -> int -> char -> int option
(** {!rindex_opt} at or before an index. *)

val contains : string -> char -> bool
(** Whether a character occurs. *)

val contains_from : string -> int -> char -> bool
(** Whether a character occurs at or after a position. *)

val rcontains_from : string -> int -> char -> bool
(** Whether a character occurs at or before an index. *)

(** {1 Comparison} *)

val compare : t -> t -> int
(** Dictionary order, by byte. *)

val equal : t -> t -> bool
(** Whether the characters are the same. *)

val starts_with : prefix:string -> string -> bool
(** Whether the text begins with [prefix]. *)

val ends_with : suffix:string -> string -> bool
(** Whether the text ends with [suffix]. *)

(** {1 Sequences} *)

val to_seq : t -> char Seq.t
(** The characters, first to last. *)

val to_seqi : t -> (int * char) Seq.t
(** {!to_seq} with the index. *)

val of_seq : char Seq.t -> t
(** The characters of a finite sequence. *)

(** {1 Unicode} *)

val get_utf_8_uchar : t -> int -> Uchar.utf_decode [@@fecho.since "4.14"]
(** Decodes UTF-8 at an index. *)

val is_valid_utf_8 : t -> bool [@@fecho.since "4.14"]
(** Whether the whole is well-formed UTF-8. *)

val get_utf_16be_uchar : t -> int -> Uchar.utf_decode [@@fecho.since "4.14"]
(** Decodes UTF-16BE at an index. *)

val is_valid_utf_16be : t -> bool [@@fecho.since "4.14"]
(** Whether the whole is well-formed UTF-16BE. *)

val get_utf_16le_uchar : t -> int -> Uchar.utf_decode [@@fecho.since "4.14"]
(** Decodes UTF-16LE at an index. *)

val is_valid_utf_16le : t -> bool [@@fecho.since "4.14"]
(** Whether the whole is well-formed UTF-16LE. *)

(** {1 Binary integers} Each is at a byte index, in the machine's ([ne]),
    big-endian ([be]) or little-endian ([le]) order. *)

val get_uint8 : string -> int -> int
(** Reads 8 bits as an unsigned integer. *)

val get_int8 : string -> int -> int
(** Reads 8 bits as a signed integer. *)

val get_uint16_ne : string -> int -> int
(** Reads 16 bits as an unsigned integer, in the machine's order. *)

val get_uint16_be : string -> int -> int
(** Reads 16 bits as an unsigned integer, big-endian. *)

val get_uint16_le : string -> int -> int
(** Reads 16 bits as an unsigned integer, little-endian. *)

val get_int16_ne : string -> int -> int
(** Reads 16 bits as a signed integer, in the machine's order. *)

val get_int16_be : string -> int -> int
(** Reads 16 bits as a signed integer, big-endian. *)

val get_int16_le : string -> int -> int
(** Reads 16 bits as a signed integer, little-endian. *)

val get_int32_ne : string -> int -> int32
(** Reads 32 bits as a signed integer, in the machine's order. *)

val get_int32_be : string -> int -> int32
(** Reads 32 bits as a signed integer, big-endian. *)

val get_int32_le : string -> int -> int32
(** Reads 32 bits as a signed integer, little-endian. *)

val get_int64_ne : string -> int -> int64
(** Reads 64 bits as a signed integer, in the machine's order. *)

val get_int64_be : string -> int -> int64
(** Reads 64 bits as a signed integer, big-endian. *)

val get_int64_le : string -> int -> int64
(** Reads 64 bits as a signed integer, little-endian. *)

(** {1 From the days of mutable strings} *)

val create : int -> bytes [@@fecho.before "5.0"] [@@fecho.kept]
(** An old name for [Bytes.create]. *)

external set : bytes -> int -> char -> unit = "%string_safe_set"
[@@fecho.before "5.0"] [@@fecho.kept]
(** An old name for [Bytes.set]. *)

val copy : string -> string [@@fecho.before "5.0"] [@@fecho.kept]
(** A new string with the same text. *)

val fill : bytes -> int -> int -> char -> unit
[@@fecho.before "5.0"] [@@fecho.kept]
(** An old name for [Bytes.fill]. *)

(** {1 Unchecked operations} *)

external unsafe_get : string -> int -> char = "%string_unsafe_get"
(** {!get} without its check. *)

external unsafe_set : bytes -> int -> char -> unit = "%string_unsafe_set"
[@@fecho.before "5.0"] [@@fecho.kept]
(** {!set} without its check. *)

val unsafe_blit : string -> int -> bytes -> int -> int -> unit
(** {!blit} without its checks. *)

val unsafe_fill : bytes -> int -> int -> char -> unit
[@@fecho.before "5.0"] [@@fecho.kept]
(** {!fill} without its check. *)
