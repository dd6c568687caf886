(** Combinators on functions. *)

external id : 'a -> 'a = "%identity"
(** Its argument. *)

val const : 'a -> _ -> 'a
(** Its first argument. *)

val compose : ('b -> 'c) -> ('a -> 'b) -> 'a -> 'c [@@fecho.since "5.2"]
(** [compose f g x] is [f (g x)]. *)

val flip : ('a -> 'b -> 'c) -> 'b -> 'a -> 'c
(** [flip f x y] is [f y x]. *)

val negate : ('a -> bool) -> 'a -> bool
(** The opposite predicate. *)

val protect : finally:(unit -> unit) -> (unit -> 'a) -> 'a
(** Runs a function and then, whether it returns or raises, [finally]. *)

exception Finally_raised of exn
(** Wraps what the [finally] of {!protect} raised. *)
