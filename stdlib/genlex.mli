[@@@fecho.before "5.0"] [@@@fecho.kept]

(** A ready-made lexer for languages whose tokens look like OCaml's. *)

type token =
  | Kwd of string
  | Ident of string  (** A name, or a run of operator characters. *)
  | Int of int
  | Float of float
  | String of string
  | Char of char

val make_lexer : string list -> char Stream.t -> token Stream.t
(** A lexer with these keywords, which skips blanks and nested comments. Reading
    raises [Stream.Error] on punctuation that is no keyword or on a bad literal,
    and [Stream.Failure] if the input ends in a string or a comment. *)
