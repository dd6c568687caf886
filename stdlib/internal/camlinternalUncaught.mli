(** The end of a program that leaves an exception uncaught. *)

val use_printers : exn -> string option
(** The text from the newest registered printer that gives one. *)

val reporter : (exn -> unit) option ref
(** Replaces the built-in message. As in OCaml, using [Printexc] sets it. *)

val write : string -> unit
(** To the standard error's descriptor. *)

val finish : exn -> unit
(** Runs the [at_exit] actions, and reports the exception. *)

val handle : exn -> 'a
(** As [finish], and then exits with 2. *)

val handle_with_site : exn -> 'a
(** The same for x86-64, which also says where the exception was raised, if
    OCAMLRUNPARAM has [b]. *)
