(** Mutable queues: first in, first out. Traversals start at the front. *)

type !'a t

exception Empty
(** Raised on asking an empty queue for an item. *)

val create : unit -> 'a t
(** A new, empty queue. *)

val add : 'a -> 'a t -> unit
(** Puts an item at the back. *)

val push : 'a -> 'a t -> unit
(** Another name for {!add}. *)

val take : 'a t -> 'a
(** Removes the front item and gives it. @raise Empty *)

val take_opt : 'a t -> 'a option
(** Removes the front item, if any, and gives it. *)

val pop : 'a t -> 'a
(** Another name for {!take}. *)

val drop : 'a t -> unit [@@fecho.since "5.3"] [@@fecho.added]
(** Removes the oldest item. @raise Empty *)

val peek : 'a t -> 'a
(** The front item. @raise Empty *)

val peek_opt : 'a t -> 'a option
(** The front item, if any. *)

val top : 'a t -> 'a
(** Another name for {!peek}. *)

val clear : 'a t -> unit
(** Removes every item. *)

val copy : 'a t -> 'a t
(** A new queue of the same items. *)

val is_empty : 'a t -> bool
(** Whether there is no item. *)

val length : 'a t -> int
(** The number of items, in constant time. *)

val iter : ('a -> unit) -> 'a t -> unit
(** Calls a function on each item. *)

val fold : ('b -> 'a -> 'b) -> 'b -> 'a t -> 'b
(** Threads an accumulator through the items. *)

val transfer : 'a t -> 'a t -> unit
(** Moves all of the first queue to the back of the second, in constant time. *)

val to_seq : 'a t -> 'a Seq.t
(** The items; the queue should not change meanwhile. *)

val add_seq : 'a t -> 'a Seq.t -> unit
(** Adds each item in turn. *)

val of_seq : 'a Seq.t -> 'a t
(** A new queue of these items. *)
