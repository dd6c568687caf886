(** The slow path of [Lazy.force], which compiled code calls. *)

exception Undefined
(** A lazy value needed its own result. *)

type 'a t = 'a lazy_t

val force_lazy_block : 'a lazy_t -> 'a
(** Forces any value but a block of [Obj.forward_tag]. *)

val force_val_lazy_block : 'a lazy_t -> 'a
(** Likewise, but after an exception the value raises {!Undefined}. *)

val is_forced : 'a lazy_t -> bool
(** Whether the value has its result. *)

val force : 'a lazy_t -> 'a
(** The result, computed at most once. *)

val force_val : 'a lazy_t -> 'a
(** Likewise, but after an exception the value raises {!Undefined}. *)
