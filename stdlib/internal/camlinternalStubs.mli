(** The end of a program that is linked with C code. *)

val do_at_exit : unit -> unit
(** [Stdlib.do_at_exit], unless a [main] in C has started the program. Then that
    waits for [caml_shutdown]. *)
