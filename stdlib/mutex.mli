(** Locks. With one thread, to wait for one is a deadlock, and raises
    [Sys_error]. *)

type t

val create : unit -> t
val lock : t -> unit

val try_lock : t -> bool
(** Takes the lock if it is free, and says whether it was. *)

val unlock : t -> unit
(** @raise Sys_error if it is free. *)

val protect : t -> (unit -> 'a) -> 'a [@@fecho.since "5.1"]
(** Holds the lock while a function runs. *)
