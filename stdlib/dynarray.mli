[@@@fecho.since "5.2"]

(** Arrays that grow and shrink at their end. Changing the length during an
    iteration raises [Invalid_argument]. *)

type !'a t

val create : unit -> 'a t
(** An empty array. *)

val make : int -> 'a -> 'a t
(** So many times one item. *)

val init : int -> (int -> 'a) -> 'a t
(** The results of a function of the index. *)

val get : 'a t -> int -> 'a
(** An item. @raise Invalid_argument if the index is out of bounds. *)

val set : 'a t -> int -> 'a -> unit
(** Replaces an item. @raise Invalid_argument likewise. *)

val length : 'a t -> int
(** The number of items. *)

val is_empty : 'a t -> bool
(** Whether there are none. *)

val get_last : 'a t -> 'a
(** The last item. @raise Invalid_argument if there is none. *)

val find_last : 'a t -> 'a option
(** The last item, if any. *)

val copy : 'a t -> 'a t
(** A shallow copy. *)

val add_last : 'a t -> 'a -> unit
(** Adds an item at the end, in amortised constant time. *)

val append_array : 'a t -> 'a array -> unit
(** Adds the items of an array. *)

val append_list : 'a t -> 'a list -> unit
(** Adds the items of a list. *)

val append : 'a t -> 'a t -> unit
(** Adds the items of another dynamic array. *)

val append_seq : 'a t -> 'a Seq.t -> unit
(** Adds the items of a sequence. *)

val append_iter : 'a t -> (('a -> unit) -> 'x -> unit) -> 'x -> unit
(** Adds the items that an iterator visits. *)

val pop_last_opt : 'a t -> 'a option
(** Takes the last item, if any. *)

val pop_last : 'a t -> 'a
(** Takes the last item. @raise Not_found if there is none. *)

val remove_last : 'a t -> unit
(** Drops the last item, if any. *)

val truncate : 'a t -> int -> unit
(** Keeps at most so many items. *)

val clear : 'a t -> unit
(** Drops every item, and keeps the capacity. *)

val iter : ('a -> unit) -> 'a t -> unit
(** Visits the items in order. *)

val iteri : (int -> 'a -> unit) -> 'a t -> unit
(** Likewise, with their indexes. *)

val map : ('a -> 'b) -> 'a t -> 'b t
(** The results for each item. *)

val mapi : (int -> 'a -> 'b) -> 'a t -> 'b t
(** Likewise, with their indexes. *)

val fold_left : ('acc -> 'a -> 'acc) -> 'acc -> 'a t -> 'acc
(** Combines the items from the first. *)

val fold_right : ('a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc
(** Combines the items from the last. *)

val exists : ('a -> bool) -> 'a t -> bool
(** Whether some item passes. *)

val for_all : ('a -> bool) -> 'a t -> bool
(** Whether every item passes. *)

val filter : ('a -> bool) -> 'a t -> 'a t
(** The items that pass. *)

val filter_map : ('a -> 'b option) -> 'a t -> 'b t
(** The results that are present. *)

val of_array : 'a array -> 'a t
(** The items of an array. *)

val to_array : 'a t -> 'a array
(** The items as an array. *)

val of_list : 'a list -> 'a t
(** The items of a list. *)

val to_list : 'a t -> 'a list
(** The items as a list. *)

val of_seq : 'a Seq.t -> 'a t
(** The items of a sequence. *)

val to_seq : 'a t -> 'a Seq.t
(** The items as a sequence. *)

val to_seq_reentrant : 'a t -> 'a Seq.t
(** Likewise, and the length may change meanwhile. *)

val to_seq_rev : 'a t -> 'a Seq.t
(** The items from the last. *)

val to_seq_rev_reentrant : 'a t -> 'a Seq.t
(** Likewise, and the length may change meanwhile. *)

val capacity : 'a t -> int
(** How many items there is room for. *)

val ensure_capacity : 'a t -> int -> unit
(** Makes room for so many items. *)

val ensure_extra_capacity : 'a t -> int -> unit
(** Makes room for so many more. *)

val fit_capacity : 'a t -> unit
(** Gives up the spare room. *)

val set_capacity : 'a t -> int -> unit
(** Leaves exactly so much room, dropping the items beyond it. *)

val reset : 'a t -> unit
(** Drops every item, and all the room. *)

val blit :
  src:'a t -> src_pos:int -> dst:'a t -> dst_pos:int -> len:int -> unit
[@@fecho.since "5.3"] [@@fecho.added]
(** Copies a range, which may lengthen [dst] but not leave a gap in it. *)

(** {1 Searching and comparing} The searches are as in [Array]. *)

val mem : 'a -> 'a t -> bool [@@fecho.since "5.3"] [@@fecho.added]
val memq : 'a -> 'a t -> bool [@@fecho.since "5.3"] [@@fecho.added]
val find_opt : ('a -> bool) -> 'a t -> 'a option
[@@fecho.since "5.3"] [@@fecho.added]
val find_index : ('a -> bool) -> 'a t -> int option
[@@fecho.since "5.3"] [@@fecho.added]
val find_map : ('a -> 'b option) -> 'a t -> 'b option
[@@fecho.since "5.3"] [@@fecho.added]
val find_mapi : (int -> 'a -> 'b option) -> 'a t -> 'b option
[@@fecho.since "5.3"] [@@fecho.added]

val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool
[@@fecho.since "5.3"] [@@fecho.added]
(** Whether the lengths and all the items agree. *)

val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int
[@@fecho.since "5.3"] [@@fecho.added]
(** By length, and then item by item. *)
