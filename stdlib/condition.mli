(** Condition variables. With one thread, none has anyone waiting on it. *)

type t

val create : unit -> t

val wait : t -> Mutex.t -> unit
(** @raise Sys_error since nothing could end the wait. *)

val signal : t -> unit
val broadcast : t -> unit
