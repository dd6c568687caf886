(** Command lines. An option's argument is the next word, or follows [=]. *)

type spec =
  | Unit of (unit -> unit)
  | Bool of (bool -> unit)
  | Set of bool ref
  | Clear of bool ref
  | String of (string -> unit)
  | Set_string of string ref
  | Int of (int -> unit)
  | Set_int of int ref
  | Float of (float -> unit)
  | Set_float of float ref
  | Tuple of spec list  (** Several arguments in a row. *)
  | Symbol of string list * (string -> unit)  (** One of these words. *)
  | Rest of (string -> unit)  (** Each remaining word. *)
  | Rest_all of (string list -> unit)  (** All the remaining words. *)
  | Expand of (string -> string array)  (** Gives words to parse next. *)

type key = string
type doc = string
type usage_msg = string
type anon_fun = string -> unit

exception Help of string
(** The usage text, when [-help] or [--help] is met. *)

exception Bad of string
(** A fault in the command line. An action may raise it too. *)

val parse : (key * spec * doc) list -> anon_fun -> usage_msg -> unit
(** Parses [Sys.argv]. Prints and exits on a fault or a request for help. *)

val parse_dynamic : (key * spec * doc) list ref -> anon_fun -> usage_msg -> unit
(** Likewise, with options that the actions may change. *)

val parse_expand : (key * spec * doc) list -> anon_fun -> usage_msg -> unit
(** As {!parse}, but allows [Expand] and leaves {!current} alone. *)

val parse_argv :
  ?current:int ref -> string array -> (key * spec * doc) list -> anon_fun ->
  usage_msg -> unit
(** Parses the words after index [!current]. Raises {!Bad} or {!Help}. *)

val parse_argv_dynamic :
  ?current:int ref -> string array -> (key * spec * doc) list ref ->
  anon_fun -> string -> unit
(** Likewise, with options that the actions may change. *)

val parse_and_expand_argv_dynamic :
  int ref -> string array ref -> (key * spec * doc) list ref -> anon_fun ->
  string -> unit
(** Likewise, and [Expand] inserts its words into the array. *)

val usage : (key * spec * doc) list -> usage_msg -> unit
(** Prints {!usage_string} on [stderr]. *)

val usage_string : (key * spec * doc) list -> usage_msg -> string
(** The message, then a line for each option that has a doc. *)

val align : ?limit:int -> (key * spec * doc) list -> (key * spec * doc) list
(** Lines up the docs after their first tab, or else their first space. *)

val current : int ref
(** The index of the word being parsed. *)

val read_arg : string -> string array
(** The lines of a file. *)

val read_arg0 : string -> string array
(** The words of a file, each ended by a null character. *)

val write_arg : string -> string array -> unit
(** Writes what {!read_arg} reads. *)

val write_arg0 : string -> string array -> unit
(** Writes what {!read_arg0} reads. *)
