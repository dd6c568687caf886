(** Formats made at run time, by the grammar that the compiler applies to
    literals. Their types are checked as values, since OCaml cannot. *)

open CamlinternalFormatBasics

(** Formats and their types, with the type parameters forgotten. *)

type items = (unit, unit, unit, unit, unit, unit) fmt
type types = (unit, unit, unit, unit, unit, unit) fmtty

external items : (_, _, _, _, _, _) fmt -> items = "%identity"

external types : (_, _, _, _, _, _, _, _, _, _, _, _) fmtty_rel -> types
  = "%identity"

val types_of : (_, _, _, _, _, _) fmt -> types
(** The types of the arguments of a format. *)

val restore : (_, _, _, _, _, _) ignored -> (_, _, _, _, _, _) fmt -> items
(** Puts a conversion before some items, without its flag _. *)

val read : string -> items
(** @raise Failure if the format is malformed. *)

val parse : string -> types -> string -> items
(** [parse text expected name] reads a format whose arguments must be as
    [expected], which the message calls [name].
    @raise Failure if it is malformed or of another type. *)
