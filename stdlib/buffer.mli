(** Strings that grow at the end, in amortised constant time for each byte. A
    bad index or range raises [Invalid_argument]. *)

type t

val create : int -> t
(** An empty buffer with room for about this many bytes. *)

val contents : t -> string
(** A copy of the contents. *)

val to_bytes : t -> bytes
(** A mutable copy of the contents. *)

val sub : t -> int -> int -> string
(** A copy of the range with this start and count. *)

val blit : t -> int -> bytes -> int -> int -> unit
(** [blit buffer i target j count] copies a range into bytes. *)

val nth : t -> int -> char
(** The byte at an index. *)

val length : t -> int
(** The number of bytes. *)

val clear : t -> unit
(** Empties the buffer and keeps its room. *)

val reset : t -> unit
(** Empties the buffer and gives back the room that it gained. *)

val output_buffer : out_channel -> t -> unit
(** Writes the contents to a channel. *)

val truncate : t -> int -> unit
(** Keeps only this many bytes. *)

(** {1 Appending} *)

val add_char : t -> char -> unit
(** Appends a byte. *)

val add_utf_8_uchar : t -> Uchar.t -> unit
(** Appends a character in UTF-8. *)

val add_utf_16le_uchar : t -> Uchar.t -> unit
(** Appends a character in UTF-16LE. *)

val add_utf_16be_uchar : t -> Uchar.t -> unit
(** Appends a character in UTF-16BE. *)

val add_string : t -> string -> unit
(** Appends a string. *)

val add_bytes : t -> bytes -> unit
(** Appends bytes. *)

val add_substring : t -> string -> int -> int -> unit
(** Appends the range of a string with this start and count. *)

val add_subbytes : t -> bytes -> int -> int -> unit
(** Appends the range of bytes with this start and count. *)

val add_substitute : t -> (string -> string) -> string -> unit
(** Appends text, with each [$name], [$(name)] and [${name}] looked up.
    @raise Not_found if a bracket is not closed. *)

val add_buffer : t -> t -> unit
(** Appends the contents of the second buffer to the first. *)

val add_channel : t -> in_channel -> int -> unit
(** Appends so many bytes of input. @raise End_of_file after adding fewer. *)

(** {1 Sequences} *)

val to_seq : t -> char Seq.t
(** The bytes, each read when it is reached. *)

val to_seqi : t -> (int * char) Seq.t
(** {!to_seq} with the index. *)

val add_seq : t -> char Seq.t -> unit
(** Appends a finite sequence. *)

val of_seq : char Seq.t -> t
(** A new buffer that holds a finite sequence. *)

(** {1 Binary integers} *)

val add_uint8 : t -> int -> unit
(** Appends the low 8 bits. *)

val add_int8 : t -> int -> unit
(** Appends the low 8 bits. *)

val add_uint16_ne : t -> int -> unit
(** Appends the low 16 bits, in the machine's order. *)

val add_uint16_be : t -> int -> unit
(** Appends the low 16 bits, big-endian. *)

val add_uint16_le : t -> int -> unit
(** Appends the low 16 bits, little-endian. *)

val add_int16_ne : t -> int -> unit
(** Appends the low 16 bits, in the machine's order. *)

val add_int16_be : t -> int -> unit
(** Appends the low 16 bits, big-endian. *)

val add_int16_le : t -> int -> unit
(** Appends the low 16 bits, little-endian. *)

val add_int32_ne : t -> int32 -> unit
(** Appends 32 bits, in the machine's order. *)

val add_int32_be : t -> int32 -> unit
(** Appends 32 bits, big-endian. *)

val add_int32_le : t -> int32 -> unit
(** Appends 32 bits, little-endian. *)

val add_int64_ne : t -> int64 -> unit
(** Appends 64 bits, in the machine's order. *)

val add_int64_be : t -> int64 -> unit
(** Appends 64 bits, big-endian. *)

val add_int64_le : t -> int64 -> unit
(** Appends 64 bits, little-endian. *)
