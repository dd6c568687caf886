(** Mutable stacks: last in, first out. Traversals start at the top. *)

type !'a t

exception Empty
(** Raised on asking an empty stack for an item. *)

val create : unit -> 'a t
(** A new, empty stack. *)

val push : 'a -> 'a t -> unit
(** Puts an item on top. *)

val pop : 'a t -> 'a
(** Removes the top item and gives it. @raise Empty *)

val pop_opt : 'a t -> 'a option
(** Removes the top item, if any, and gives it. *)

val drop : 'a t -> unit [@@fecho.since "5.1"]
(** Removes the top item. @raise Empty *)

val top : 'a t -> 'a
(** The top item. @raise Empty *)

val top_opt : 'a t -> 'a option
(** The top item, if any. *)

val clear : 'a t -> unit
(** Removes every item. *)

val copy : 'a t -> 'a t
(** A new stack of the same items. *)

val is_empty : 'a t -> bool
(** Whether there is no item. *)

val length : 'a t -> int
(** The number of items, in constant time. *)

val iter : ('a -> unit) -> 'a t -> unit
(** Calls a function on each item. *)

val fold : ('b -> 'a -> 'b) -> 'b -> 'a t -> 'b
(** Threads an accumulator through the items. *)

val to_seq : 'a t -> 'a Seq.t
(** The items that the stack holds now. *)

val add_seq : 'a t -> 'a Seq.t -> unit
(** Pushes each item in turn. *)

val of_seq : 'a Seq.t -> 'a t
(** A new stack, with the last item on top. *)
