(** Mutable strings of bytes. A bad index, range or length raises
    [Invalid_argument]. A range is a start and a count. *)

type t = bytes

external length : bytes -> int = "%bytes_length"
(** The number of bytes. *)

external get : bytes -> int -> char = "%bytes_safe_get"
(** Reads a byte. *)

external set : bytes -> int -> char -> unit = "%bytes_safe_set"
(** Writes a byte. *)

val create : int -> bytes
(** So many new bytes, of arbitrary contents. *)

val make : int -> char -> bytes
(** So many copies of a character. *)

val init : int -> (int -> char) -> bytes
(** The characters [f 0] to [f (n - 1)], computed in that order. *)

val empty : bytes
(** No bytes. *)

val copy : bytes -> bytes
(** New bytes with the same contents. *)

val of_string : string -> bytes
(** A mutable copy. *)

val to_string : bytes -> string
(** An immutable copy. *)

val sub : bytes -> int -> int -> bytes
(** A copy of a range. *)

val sub_string : bytes -> int -> int -> string
(** An immutable copy of a range. *)

val extend : bytes -> int -> int -> bytes
(** A copy with arbitrary bytes added at each end; a negative count cuts. *)

val fill : bytes -> int -> int -> char -> unit
(** Stores a character throughout a range. *)

val blit : bytes -> int -> bytes -> int -> int -> unit
(** [blit source i target j count] copies a range; the two may overlap. *)

val blit_string : string -> int -> bytes -> int -> int -> unit
(** {!blit} from a string. *)

val concat : bytes -> bytes list -> bytes
(** Joins the pieces, with a separator between them. *)

val cat : bytes -> bytes -> bytes
(** One, then the other. *)

(** {1 Traversal} *)

val iter : (char -> unit) -> bytes -> unit
(** Calls the function on each character, first to last. *)

val iteri : (int -> char -> unit) -> bytes -> unit
(** {!iter} with the index. *)

val map : (char -> char) -> bytes -> bytes
(** The function's results, computed first to last. *)

val mapi : (int -> char -> char) -> bytes -> bytes
(** {!map} with the index. *)

val fold_left : ('a -> char -> 'a) -> 'a -> bytes -> 'a
(** Accumulates from the first character to the last. *)

val fold_right : (char -> 'a -> 'a) -> bytes -> 'a -> 'a
(** Accumulates from the last character to the first. *)

val for_all : (char -> bool) -> bytes -> bool
(** Whether every character passes the test. *)

val exists : (char -> bool) -> bytes -> bool
(** Whether some character passes the test. *)

(** {1 Transformations} *)

val trim : bytes -> bytes
(** Drops spaces, tabs, form feeds and line ends from both ends. *)

val escaped : bytes -> bytes
(** The text as it is written between double quotes. *)

val uppercase_ascii : bytes -> bytes
(** Puts the ASCII letters in upper case. *)

val lowercase_ascii : bytes -> bytes
(** Puts the ASCII letters in lower case. *)

val capitalize_ascii : bytes -> bytes
(** Puts a leading ASCII letter in upper case. *)

val uncapitalize_ascii : bytes -> bytes
(** Puts a leading ASCII letter in lower case. *)

val uppercase : bytes -> bytes [@@fecho.before "5.0"] [@@fecho.kept]
(** Puts the Latin-1 letters in upper case. *)

val lowercase : bytes -> bytes [@@fecho.before "5.0"] [@@fecho.kept]
(** Puts the Latin-1 letters in lower case. *)

val capitalize : bytes -> bytes [@@fecho.before "5.0"] [@@fecho.kept]
(** Puts a leading Latin-1 letter in upper case. *)

val uncapitalize : bytes -> bytes [@@fecho.before "5.0"] [@@fecho.kept]
(** Puts a leading Latin-1 letter in lower case. *)

val split_on_char : char -> bytes -> bytes list
(** The pieces between separators, empty ones included. *)

(** {1 Searching} *)

val index : bytes -> char -> int
(** The first index of a character. @raise Not_found *)

val index_opt : bytes -> char -> int option
(** The first index of a character, if any. *)

val rindex : bytes -> char -> int
(** The last index of a character. @raise Not_found *)

val rindex_opt : bytes -> char -> int option
(** The last index of a character, if any. *)

val index_from : bytes -> int -> char -> int
(** {!index} at or after a position. *)

val index_from_opt : bytes -> int -> char -> int option
(** {!index_opt} at or after a position. *)

val rindex_from : bytes -> int -> char -> int
(** {!rindex} at or before an index. *)

val rindex_from_opt : bytes -> int -> char -> int option
(** {!rindex_opt} at or before an index. *)

val contains : bytes -> char -> bool
(** Whether a character occurs. *)

val contains_from : bytes -> int -> char -> bool
(** Whether a character occurs at or after a position. *)

val rcontains_from : bytes -> int -> char -> bool
(** Whether a character occurs at or before an index. *)

(** {1 Comparison} *)

val compare : t -> t -> int
(** Dictionary order, by byte. *)

val equal : t -> t -> bool
(** Whether the characters are the same. *)

val starts_with : prefix:bytes -> bytes -> bool
(** Whether the text begins with [prefix]. *)

val ends_with : suffix:bytes -> bytes -> bool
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

val set_utf_8_uchar : t -> int -> Uchar.t -> int [@@fecho.since "4.14"]
(** Encodes UTF-8 at an index; gives the bytes written, 0 if out of room. *)

val is_valid_utf_8 : t -> bool [@@fecho.since "4.14"]
(** Whether the whole is well-formed UTF-8. *)

val get_utf_16be_uchar : t -> int -> Uchar.utf_decode [@@fecho.since "4.14"]
(** Decodes UTF-16BE at an index. *)

val set_utf_16be_uchar : t -> int -> Uchar.t -> int [@@fecho.since "4.14"]
(** Encodes UTF-16BE at an index; gives the bytes written, 0 if out of room. *)

val is_valid_utf_16be : t -> bool [@@fecho.since "4.14"]
(** Whether the whole is well-formed UTF-16BE. *)

val get_utf_16le_uchar : t -> int -> Uchar.utf_decode [@@fecho.since "4.14"]
(** Decodes UTF-16LE at an index. *)

val set_utf_16le_uchar : t -> int -> Uchar.t -> int [@@fecho.since "4.14"]
(** Encodes UTF-16LE at an index; gives the bytes written, 0 if out of room. *)

val is_valid_utf_16le : t -> bool [@@fecho.since "4.14"]
(** Whether the whole is well-formed UTF-16LE. *)

(** {1 Binary integers} Each is at a byte index, in the machine's ([ne]),
    big-endian ([be]) or little-endian ([le]) order. *)

val get_uint8 : bytes -> int -> int
(** Reads 8 bits as an unsigned integer. *)

val get_int8 : bytes -> int -> int
(** Reads 8 bits as a signed integer. *)

val get_uint16_ne : bytes -> int -> int
(** Reads 16 bits as an unsigned integer, in the machine's order. *)

val get_uint16_be : bytes -> int -> int
(** Reads 16 bits as an unsigned integer, big-endian. *)

val get_uint16_le : bytes -> int -> int
(** Reads 16 bits as an unsigned integer, little-endian. *)

val get_int16_ne : bytes -> int -> int
(** Reads 16 bits as a signed integer, in the machine's order. *)

val get_int16_be : bytes -> int -> int
(** Reads 16 bits as a signed integer, big-endian. *)

val get_int16_le : bytes -> int -> int
(** Reads 16 bits as a signed integer, little-endian. *)

val get_int32_ne : bytes -> int -> int32
(** Reads 32 bits as a signed integer, in the machine's order. *)

val get_int32_be : bytes -> int -> int32
(** Reads 32 bits as a signed integer, big-endian. *)

val get_int32_le : bytes -> int -> int32
(** Reads 32 bits as a signed integer, little-endian. *)

val get_int64_ne : bytes -> int -> int64
(** Reads 64 bits as a signed integer, in the machine's order. *)

val get_int64_be : bytes -> int -> int64
(** Reads 64 bits as a signed integer, big-endian. *)

val get_int64_le : bytes -> int -> int64
(** Reads 64 bits as a signed integer, little-endian. *)

val set_uint8 : bytes -> int -> int -> unit
(** Writes the low 8 bits. *)

val set_int8 : bytes -> int -> int -> unit
(** Writes the low 8 bits. *)

val set_uint16_ne : bytes -> int -> int -> unit
(** Writes the low 16 bits, in the machine's order. *)

val set_uint16_be : bytes -> int -> int -> unit
(** Writes the low 16 bits, big-endian. *)

val set_uint16_le : bytes -> int -> int -> unit
(** Writes the low 16 bits, little-endian. *)

val set_int16_ne : bytes -> int -> int -> unit
(** Writes the low 16 bits, in the machine's order. *)

val set_int16_be : bytes -> int -> int -> unit
(** Writes the low 16 bits, big-endian. *)

val set_int16_le : bytes -> int -> int -> unit
(** Writes the low 16 bits, little-endian. *)

val set_int32_ne : bytes -> int -> int32 -> unit
(** Writes 32 bits, in the machine's order. *)

val set_int32_be : bytes -> int -> int32 -> unit
(** Writes 32 bits, big-endian. *)

val set_int32_le : bytes -> int -> int32 -> unit
(** Writes 32 bits, little-endian. *)

val set_int64_ne : bytes -> int -> int64 -> unit
(** Writes 64 bits, in the machine's order. *)

val set_int64_be : bytes -> int -> int64 -> unit
(** Writes 64 bits, big-endian. *)

val set_int64_le : bytes -> int -> int64 -> unit
(** Writes 64 bits, little-endian. *)

(** {1 Unchecked operations} *)

external unsafe_to_string : bytes -> string = "%bytes_to_string"
(** The same memory as a string. It must never change again. *)

external unsafe_of_string : string -> bytes = "%bytes_of_string"
(** The same memory as bytes, which only its sole owner may change. *)

external unsafe_get : bytes -> int -> char = "%bytes_unsafe_get"
(** {!get} without its check. *)

external unsafe_set : bytes -> int -> char -> unit = "%bytes_unsafe_set"
(** {!set} without its check. *)

val unsafe_blit : bytes -> int -> bytes -> int -> int -> unit
(** {!blit} without its checks. *)

val unsafe_blit_string : string -> int -> bytes -> int -> int -> unit
(** {!blit_string} without its checks. *)

val unsafe_fill : bytes -> int -> int -> char -> unit
(** {!fill} without its check. *)

val unsafe_escape : bytes -> bytes [@@fecho.since "5.0"]
(** {!escaped}, but gives its argument if there is nothing to escape. *)
