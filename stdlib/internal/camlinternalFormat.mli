(** The part of OCaml's module of this name that compilers and preprocessors
    use to read formats. *)

open CamlinternalFormatBasics

(** A format whose arguments are not known. *)
type ('b, 'c, 'e, 'f) fmt_ebb =
  | Fmt_EBB : ('a, 'b, 'c, 'd, 'e, 'f) fmt -> ('b, 'c, 'e, 'f) fmt_ebb

val fmt_ebb_of_string :
  ?legacy_behavior:bool -> string -> ('b, 'c, 'e, 'f) fmt_ebb
(** Reads a format, always as leniently as OCaml does by default.
    @raise Failure if it is malformed. *)
