(** A value of one of two types. *)

type ('a, 'b) t = Left of 'a | Right of 'b

val left : 'a -> ('a, 'b) t
(** [Left] as a function. *)

val right : 'b -> ('a, 'b) t
(** [Right] as a function. *)

val is_left : ('a, 'b) t -> bool
(** Whether it is a [Left]. *)

val is_right : ('a, 'b) t -> bool
(** Whether it is a [Right]. *)

val find_left : ('a, 'b) t -> 'a option
(** The content of a [Left]. *)

val find_right : ('a, 'b) t -> 'b option
(** The content of a [Right]. *)

val map_left : ('a1 -> 'a2) -> ('a1, 'b) t -> ('a2, 'b) t
(** Transforms the content of a [Left]. *)

val map_right : ('b1 -> 'b2) -> ('a, 'b1) t -> ('a, 'b2) t
(** Transforms the content of a [Right]. *)

val map : left:('a1 -> 'a2) -> right:('b1 -> 'b2) -> ('a1, 'b1) t ->
  ('a2, 'b2) t
(** Transforms the content with the function for its side. *)

val fold : left:('a -> 'c) -> right:('b -> 'c) -> ('a, 'b) t -> 'c
(** Passes the content to the function for its side. *)

val iter : left:('a -> unit) -> right:('b -> unit) -> ('a, 'b) t -> unit
(** {!fold}, for effects. *)

val for_all : left:('a -> bool) -> right:('b -> bool) -> ('a, 'b) t -> bool
(** {!fold}, for tests. *)

val equal : left:('a -> 'a -> bool) -> right:('b -> 'b -> bool) ->
  ('a, 'b) t -> ('a, 'b) t -> bool
(** Whether the sides are the same and the contents equal. *)

val compare : left:('a -> 'a -> int) -> right:('b -> 'b -> int) ->
  ('a, 'b) t -> ('a, 'b) t -> int
(** A total order, in which [Left] comes first. *)
