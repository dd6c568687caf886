(** Values that may be absent. *)

type 'a t = 'a option = None | Some of 'a

val none : 'a option
(** [None]. *)

val some : 'a -> 'a option
(** [Some], as a function. *)

val value : 'a option -> default:'a -> 'a
(** The content, or else [default]. *)

val get : 'a option -> 'a
(** The content. @raise Invalid_argument on [None]. *)

val bind : 'a option -> ('a -> 'b option) -> 'b option
(** Passes the content, if any, to a function that may fail too. *)

val join : 'a option option -> 'a option
(** Removes one layer. *)

val map : ('a -> 'b) -> 'a option -> 'b option
(** Transforms the content, if any. *)

val fold : none:'a -> some:('b -> 'a) -> 'b option -> 'a
(** [some] of the content, or else [none]. *)

val iter : ('a -> unit) -> 'a option -> unit
(** Calls a function on the content, if any. *)

val is_none : 'a option -> bool
(** Whether there is no content. *)

val is_some : 'a option -> bool
(** Whether there is a content. *)

val equal : ('a -> 'a -> bool) -> 'a option -> 'a option -> bool
(** Whether both are [None], or have equal contents. *)

val compare : ('a -> 'a -> int) -> 'a option -> 'a option -> int
(** The order of the contents, with [None] first. *)

val to_result : none:'e -> 'a option -> ('a, 'e) result
(** [Ok] of the content, or else [Error none]. *)

val to_list : 'a option -> 'a list
(** The list of at most one item. *)

val to_seq : 'a option -> 'a Seq.t
(** The sequence of at most one item. *)
