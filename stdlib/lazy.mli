(** Computations that run at most once, when first needed. *)

type 'a t = 'a CamlinternalLazy.t

exception Undefined
(** A lazy value needed its own result. *)

external force : 'a t -> 'a = "%lazy_force"
(** The result. If the computation raised, every call raises the same. *)

val map : ('a -> 'b) -> 'a t -> 'b t
(** Suspends the function's application to the result. *)

val is_val : 'a t -> bool
(** Whether the result is already there. *)

val from_val : 'a -> 'a t
(** A value that is already forced. *)

val map_val : ('a -> 'b) -> 'a t -> 'b t
(** Like {!map}, but applies the function at once to a forced value. *)

val from_fun : (unit -> 'a) -> 'a t
(** [from_fun f] is [lazy (f ())]. *)

val force_val : 'a t -> 'a
(** Like {!force}, but does not remember an exception. *)

val lazy_from_fun : (unit -> 'a) -> 'a t [@@fecho.before "5.0"] [@@fecho.kept]
(** An old name for {!from_fun}. *)

val lazy_from_val : 'a -> 'a t [@@fecho.before "5.0"] [@@fecho.kept]
(** An old name for {!from_val}. *)

val lazy_is_val : 'a t -> bool [@@fecho.before "5.0"] [@@fecho.kept]
(** An old name for {!is_val}. *)
