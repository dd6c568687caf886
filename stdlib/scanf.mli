(** Formatted input. A scanner takes a format, a reader for each [%r], and a
    function that receives the values read. *)

(** Sources of characters. *)
module Scanning : sig
  type in_channel
  type scanbuf = in_channel
  type file_name = string

  val stdin : in_channel
  (** The standard input. *)

  val stdib : in_channel [@@fecho.before "5.0"] [@@fecho.kept]
  (** An old name of {!stdin}. *)

  val open_in : file_name -> in_channel
  (** A file, which is closed at its end. The name [-] means {!stdin}. *)

  val open_in_bin : file_name -> in_channel
  (** Likewise, in binary mode. *)

  val close_in : in_channel -> unit
  (** Closes the underlying channel, if there is one. *)

  val from_file : file_name -> in_channel
  (** The same as {!open_in}. *)

  val from_file_bin : string -> in_channel
  (** The same as {!open_in_bin}. *)

  val from_string : string -> in_channel
  (** The characters of a string. *)

  val from_function : (unit -> char) -> in_channel
  (** The results of a function, until it raises [End_of_file]. *)

  val from_channel : Stdlib.in_channel -> in_channel
  (** The rest of a channel. The source reads ahead. *)

  val end_of_input : in_channel -> bool
  (** Whether no character is left. *)

  val beginning_of_input : in_channel -> bool
  (** Whether no character has been looked at. *)

  val name_of_input : in_channel -> string
  (** The name of the file, or a description. *)
end

type ('a, 'b, 'c, 'd) scanner =
  ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd, 'd) format6 -> 'c

type ('a, 'b, 'c, 'd) scanner_opt =
  ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd option, 'd) format6 -> 'c
[@@fecho.since "5.0"]

exception Scan_failure of string

val bscanf : Scanning.in_channel -> ('a, 'b, 'c, 'd) scanner
(** Reads from a source. @raise Scan_failure if the input does not match.
    @raise End_of_file if it ends too soon. *)

val sscanf : string -> ('a, 'b, 'c, 'd) scanner
(** Reads from a string. *)

val scanf : ('a, 'b, 'c, 'd) scanner
(** Reads from the standard input. *)

val fscanf : in_channel -> ('a, 'b, 'c, 'd) scanner
[@@fecho.before "5.0"] [@@fecho.kept]
(** Reads from a channel. *)

val bscanf_opt : Scanning.in_channel -> ('a, 'b, 'c, 'd) scanner_opt
[@@fecho.since "5.0"]
(** As {!bscanf}, with [None] for a failure. *)

val sscanf_opt : string -> ('a, 'b, 'c, 'd) scanner_opt [@@fecho.since "5.0"]
(** As {!sscanf}, with [None] for a failure. *)

val scanf_opt : ('a, 'b, 'c, 'd) scanner_opt [@@fecho.since "5.0"]
(** As {!scanf}, with [None] for a failure. *)

val kscanf :
  Scanning.in_channel -> (Scanning.in_channel -> exn -> 'd) ->
  ('a, 'b, 'c, 'd) scanner
(** As {!bscanf}, with a handler for failures. *)

val ksscanf :
  string -> (Scanning.in_channel -> exn -> 'd) -> ('a, 'b, 'c, 'd) scanner
(** As {!sscanf}, with a handler for failures. *)

val kfscanf :
  in_channel -> (Scanning.in_channel -> exn -> 'd) -> ('a, 'b, 'c, 'd) scanner
[@@fecho.before "5.0"] [@@fecho.kept]
(** As {!fscanf}, with a handler for failures. *)

val format_from_string :
  string -> ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6
(** The format with that text. @raise Scan_failure unless it has the type of
    the second argument. *)

val bscanf_format :
  Scanning.in_channel -> ('a, 'b, 'c, 'd, 'e, 'f) format6 ->
  (('a, 'b, 'c, 'd, 'e, 'f) format6 -> 'g) -> 'g
(** Reads a quoted string, and passes on its {!format_from_string}. *)

val sscanf_format :
  string -> ('a, 'b, 'c, 'd, 'e, 'f) format6 ->
  (('a, 'b, 'c, 'd, 'e, 'f) format6 -> 'g) -> 'g
(** Likewise from a string. *)

val unescaped : string -> string
(** Undoes [String.escaped]. @raise Scan_failure on a bad escape. *)
