[@@@fecho.since "4.14"]

(** Output channels. A failure of the system raises [Sys_error]. *)

type t = out_channel

type open_flag = Stdlib.open_flag =
  | Open_rdonly
  | Open_wronly
  | Open_append
  | Open_creat
  | Open_trunc
  | Open_excl
  | Open_binary
  | Open_text
  | Open_nonblock

val stdout : t
(** The standard output. *)

val stderr : t
(** The standard error. *)

val open_bin : string -> t
(** Creates or empties a file, for writing. *)

val open_text : string -> t
(** The same as {!open_bin}: text is not translated. *)

val open_gen : open_flag list -> int -> string -> t
(** Opens a file with these flags and permissions. *)

val with_open_bin : string -> (t -> 'a) -> 'a
(** Opens a file for the duration of a call. *)

val with_open_text : string -> (t -> 'a) -> 'a
(** The same as {!with_open_bin}. *)

val with_open_gen : open_flag list -> int -> string -> (t -> 'a) -> 'a
(** As {!with_open_bin}, with these flags and permissions. *)

val close : t -> unit
(** Flushes and closes a channel; closing again does nothing. *)

val close_noerr : t -> unit
(** As {!close}, ignoring errors. *)

val output_char : t -> char -> unit
(** Writes a character. *)

val output_byte : t -> int -> unit
(** Writes the low 8 bits of a number. *)

val output_string : t -> string -> unit
(** Writes a string. *)

val output_bytes : t -> bytes -> unit
(** Writes bytes. *)

val output : t -> bytes -> int -> int -> unit
(** Writes a range of bytes, given as a start and a count. *)

val output_substring : t -> string -> int -> int -> unit
(** Writes a range of a string. *)

val flush : t -> unit
(** Hands what is buffered to the system. *)

val flush_all : unit -> unit
(** Flushes every open channel, ignoring errors. *)

val seek : t -> int64 -> unit
(** Moves to a position in the file. *)

val pos : t -> int64
(** The position in the file. *)

val length : t -> int64
(** The size of the file. *)

val set_binary_mode : t -> bool -> unit
(** Has no effect: text is not translated. *)

val is_binary_mode : t -> bool [@@fecho.since "5.2"]
(** Always [true]. *)

val set_buffered : t -> bool -> unit
(** Chooses whether output waits for a flush. *)

val is_buffered : t -> bool
(** Whether output waits for a flush. *)

val isatty : t -> bool [@@fecho.since "5.1"]
(** Whether the channel writes to a terminal. *)

val output_bigarray :
  t -> (_, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t ->
  int -> int -> unit [@@fecho.since "5.2"] [@@fecho.added]
(** As {!output}, from a big array. *)
