[@@@fecho.since "4.14"]

(** Input channels. The end of a file gives [None], not an exception. A failure
    of the system raises [Sys_error]. *)

type t = in_channel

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

val stdin : t
(** The standard input. *)

val open_bin : string -> t
(** Opens a file for reading. *)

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
(** Closes a channel; closing again does nothing. *)

val close_noerr : t -> unit
(** As {!close}, ignoring errors. *)

val input_char : t -> char option
(** The next character. *)

val input_byte : t -> int option
(** The code of the next character. *)

val input_line : t -> string option
(** The next line, less its newline. *)

val really_input_string : t -> int -> string option
(** The next so many characters. *)

val input_all : t -> string
(** All that remains. *)

val input_lines : t -> string list [@@fecho.since "5.1"]
(** The remaining lines. *)

val input : t -> bytes -> int -> int -> int
(** Reads into a range, and gives how many bytes came: 0 at the end. *)

val really_input : t -> bytes -> int -> int -> unit option
(** Fills a whole range. *)

val fold_lines : ('acc -> string -> 'acc) -> 'acc -> t -> 'acc
[@@fecho.since "5.1"]
(** Threads an accumulator through the remaining lines. *)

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

val isatty : t -> bool [@@fecho.since "5.1"]
(** Whether the channel reads from a terminal. *)

val input_bigarray :
  t -> (_, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t ->
  int -> int -> int [@@fecho.since "5.2"] [@@fecho.added]
(** As {!input}, into a big array. *)

val really_input_bigarray :
  t -> (_, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t ->
  int -> int -> unit option [@@fecho.since "5.2"] [@@fecho.added]
(** As {!really_input}, into a big array. *)
