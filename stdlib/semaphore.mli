(** Semaphores. With one thread, to wait for one is a deadlock, and raises
    [Sys_error]. *)

module Counting : sig
  type t

  val make : int -> t
  (** @raise Invalid_argument if the count is below 0. *)

  val release : t -> unit
  val acquire : t -> unit
  val try_acquire : t -> bool
  val get_value : t -> int
end

(** A count that is at most 1. *)
module Binary : sig
  type t

  val make : bool -> t
  val release : t -> unit
  val acquire : t -> unit
  val try_acquire : t -> bool
end
