(** The end of a program that leaves an exception uncaught. *)

val use_printers : exn -> string option
(** The text from the newest registered printer that gives one. *)

val reporter : (exn -> unit) option ref
(** Replaces the built-in message. As in OCaml, using [Printexc] sets it. *)

val handle : exn -> 'a
(** Runs the [at_exit] actions, reports the exception and exits with 2. *)

val handle_with_site : exn -> bool -> 'a
(** The same for x86-64, which also says where the exception was raised, if
    given [true] or if OCAMLRUNPARAM has [b]. *)
