(** The sources and the tokens of Scanf. A function that takes a width reads at
    most that many characters. Bad input raises [Refused], and a token that
    cannot even begin raises [End_of_file]. *)

open CamlinternalFormatBasics

exception Refused of string

type source

val make : name:string -> close:(unit -> unit) -> (unit -> int) -> source
(** The function gives the code of each character, then -1. *)

val name : source -> string
val close : source -> unit
val at_start : source -> bool
val at_end : source -> bool
val count : source -> counter -> int

val expect : source -> char -> unit
(** Matches a character of a format: a space stands for any white space, and a
    newline also for CR LF. *)

val next_char : source -> char
(** The next character, which stays unread. *)

val char : source -> char
val caml_char : source -> char
val caml_string : source -> int -> string
val bool : source -> bool

val word : source -> int -> char option -> string
(** Reads up to the given character, which it skips, or else to white space. *)

val members : source -> int -> char_set -> char option -> string
(** Reads members of the set, then skips the given character. *)

val integer : source -> int -> int_conv -> string
(** The text of an integer, as [int_of_string] takes it. *)

val float : source -> int -> int -> float_kind_conv -> float
(** The second integer limits the digits after the point. *)
