(** What a safe point runs. Only a program that can reach one of these functions
    has safe points. *)

val serve_signals : (unit -> unit) -> unit
(** Gives the function that runs the handlers of the signals that have come. *)

val serve_finalisers : (unit -> unit) -> unit
(** Gives the function that runs the finalisers that are ready. *)
