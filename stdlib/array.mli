(** Mutable arrays of fixed length. A bad index, range or length raises
    [Invalid_argument], as do two arrays whose lengths should agree and do not.
    A range is a start and a count. *)

type 'a t = 'a array

external length : 'a array -> int = "%array_length"
(** The number of items. *)

external get : 'a array -> int -> 'a = "%array_safe_get"
(** [get a i] is [a.(i)]. *)

external set : 'a array -> int -> 'a -> unit = "%array_safe_set"
(** [set a i x] is [a.(i) <- x]. *)

val make : int -> 'a -> 'a array
(** A new array whose items are all this very value. *)

val create : int -> 'a -> 'a array [@@fecho.before "5.0"] [@@fecho.kept]
(** An old name for {!make}. *)

val create_float : int -> float array
(** A new array of arbitrary floats. *)

val make_float : int -> float array [@@fecho.before "5.0"] [@@fecho.kept]
(** An old name for {!create_float}. *)

val init : int -> (int -> 'a) -> 'a array
(** [[|f 0; ...; f (n - 1)|]], computed in that order. *)

val make_matrix : int -> int -> 'a -> 'a array array
(** So many separate rows of so many columns, all holding this value. *)

val create_matrix : int -> int -> 'a -> 'a array array
[@@fecho.before "5.0"] [@@fecho.kept]
(** An old name for {!make_matrix}. *)

val init_matrix : int -> int -> (int -> int -> 'a) -> 'a array array
[@@fecho.since "5.2"]
(** The matrix of [f row column]. *)

val append : 'a array -> 'a array -> 'a array
(** A new array of the items of both. *)

val concat : 'a array list -> 'a array
(** A new array of the items of all. *)

val sub : 'a array -> int -> int -> 'a array
(** A copy of a range. *)

val copy : 'a array -> 'a array
(** A new array of the same items. *)

val fill : 'a array -> int -> int -> 'a -> unit
(** Stores a value throughout a range. *)

val blit : 'a array -> int -> 'a array -> int -> int -> unit
(** [blit source i target j count] copies a range; the two may overlap. *)

val to_list : 'a array -> 'a list
(** The items as a list. *)

val of_list : 'a list -> 'a array
(** A new array of a list's items. *)

(** {1 Traversal} *)

val iter : ('a -> unit) -> 'a array -> unit
(** Calls the function on each item, first to last. *)

val iteri : (int -> 'a -> unit) -> 'a array -> unit
(** {!iter} with the index. *)

val map : ('a -> 'b) -> 'a array -> 'b array
(** A new array of the function's results, computed first to last. *)

val map_inplace : ('a -> 'a) -> 'a array -> unit [@@fecho.since "5.1"]
(** Replaces each item with the function's result. *)

val mapi : (int -> 'a -> 'b) -> 'a array -> 'b array
(** {!map} with the index. *)

val mapi_inplace : (int -> 'a -> 'a) -> 'a array -> unit [@@fecho.since "5.1"]
(** {!map_inplace} with the index. *)

val fold_left : ('a -> 'b -> 'a) -> 'a -> 'b array -> 'a
(** Accumulates from the first item to the last. *)

val fold_left_map : ('a -> 'b -> 'a * 'c) -> 'a -> 'b array -> 'a * 'c array
(** {!fold_left} and {!map} at once. *)

val fold_right : ('b -> 'a -> 'a) -> 'b array -> 'a -> 'a
(** Accumulates from the last item to the first. *)

val iter2 : ('a -> 'b -> unit) -> 'a array -> 'b array -> unit
(** {!iter} on two arrays in step. *)

val map2 : ('a -> 'b -> 'c) -> 'a array -> 'b array -> 'c array
(** {!map} on two arrays in step. *)

(** {1 Searching} *)

val for_all : ('a -> bool) -> 'a array -> bool
(** Whether every item passes the test. *)

val exists : ('a -> bool) -> 'a array -> bool
(** Whether some item passes the test. *)

val for_all2 : ('a -> 'b -> bool) -> 'a array -> 'b array -> bool
(** {!for_all} on two arrays in step. *)

val exists2 : ('a -> 'b -> bool) -> 'a array -> 'b array -> bool
(** {!exists} on two arrays in step. *)

val mem : 'a -> 'a array -> bool
(** Whether some item equals this one, by [compare]. *)

val memq : 'a -> 'a array -> bool
(** Whether some item is this one, by [==]. *)

val find_opt : ('a -> bool) -> 'a array -> 'a option
(** The first item that passes the test. *)

val find_index : ('a -> bool) -> 'a array -> int option [@@fecho.since "5.1"]
(** The index of the first item that passes the test. *)

val find_map : ('a -> 'b option) -> 'a array -> 'b option
(** The function's first result that is not [None]. *)

val find_mapi : (int -> 'a -> 'b option) -> 'a array -> 'b option
[@@fecho.since "5.1"]
(** {!find_map} with the index. *)

(** {1 Pairs} *)

val split : ('a * 'b) array -> 'a array * 'b array
(** The first parts, and the second parts. *)

val combine : 'a array -> 'b array -> ('a * 'b) array
(** Pairs the items of two arrays. *)

(** {1 Sorting} *)

val sort : ('a -> 'a -> int) -> 'a array -> unit
(** Sorts in constant space, by heapsort. Equal items may change places. *)

val stable_sort : ('a -> 'a -> int) -> 'a array -> unit
(** Sorts by merging, with room for half the items. Equal ones keep order. *)

val fast_sort : ('a -> 'a -> int) -> 'a array -> unit
(** Another name for {!stable_sort}. *)

val shuffle : rand:(int -> int) -> 'a array -> unit [@@fecho.since "5.2"]
(** Permutes the items, given that [rand n] is from 0 to [n - 1]. *)

(** {1 Sequences} *)

val to_seq : 'a array -> 'a Seq.t
(** The items, each read when it is reached. *)

val to_seqi : 'a array -> (int * 'a) Seq.t
(** {!to_seq} with the index. *)

val of_seq : 'a Seq.t -> 'a array
(** A new array of a finite sequence's items. *)

(** {1 Unchecked access} *)

external unsafe_get : 'a array -> int -> 'a = "%array_unsafe_get"
(** {!get} without its check. *)

external unsafe_set : 'a array -> int -> 'a -> unit = "%array_unsafe_set"
(** {!set} without its check. *)

(** The basic operations of [Float.Array]. *)
module Floatarray : sig
  val create : int -> floatarray
  (** A new array of arbitrary floats. *)

  external length : floatarray -> int = "%floatarray_length"
  (** The number of items. *)

  external get : floatarray -> int -> float = "%floatarray_safe_get"
  (** Reads an item. *)

  external set : floatarray -> int -> float -> unit = "%floatarray_safe_set"
  (** Writes an item. *)

  external unsafe_get : floatarray -> int -> float = "%floatarray_unsafe_get"
  (** {!get} without its check. *)

  external unsafe_set : floatarray -> int -> float -> unit
    = "%floatarray_unsafe_set"
    (** {!set} without its check. *)
end
