(** Immutable singly linked lists. Every function runs in constant stack, but
    for the sorts, whose stack is logarithmic. A function on two lists raises
    [Invalid_argument] when it finds that their lengths differ. *)

type 'a t = 'a list = [] | ( :: ) of 'a * 'a list

val length : 'a list -> int
(** The number of items. *)

val compare_lengths : 'a list -> 'b list -> int
(** Compares two lengths, walking no further than the shorter list. *)

val compare_length_with : 'a list -> int -> int
(** Compares the length with [n], in at most [n] steps. *)

val is_empty : 'a list -> bool [@@fecho.since "5.1"]
(** Whether there are no items. *)

val cons : 'a -> 'a list -> 'a list
(** [cons x list] is [x :: list]. *)

val hd : 'a list -> 'a
(** The first item. @raise Failure on an empty list. *)

val tl : 'a list -> 'a list
(** All but the first item. @raise Failure on an empty list. *)

val nth : 'a list -> int -> 'a
(** Item [n] from 0. @raise Failure if the list is too short. *)

val nth_opt : 'a list -> int -> 'a option
(** Item [n] from 0, if any. @raise Invalid_argument if [n < 0]. *)

val rev : 'a list -> 'a list
(** The items from last to first. *)

val init : int -> (int -> 'a) -> 'a list
(** [[f 0; ...; f (n - 1)]], computed in that order. *)

val append : 'a list -> 'a list -> 'a list
(** One list, then the other: the operator [@]. *)

val rev_append : 'a list -> 'a list -> 'a list
(** The first list reversed, then the second. *)

val concat : 'a list list -> 'a list
(** The lists end to end. *)

val flatten : 'a list list -> 'a list
(** Another name for {!concat}. *)

(** {1 Comparison} *)

val equal : ('a -> 'a -> bool) -> 'a list -> 'a list -> bool
(** Whether the lists have one length and equal items. *)

val compare : ('a -> 'a -> int) -> 'a list -> 'a list -> int
(** Dictionary order, given the order of items. *)

(** {1 Traversal} *)

val iter : ('a -> unit) -> 'a list -> unit
(** Calls the function on each item, from the first. *)

val iteri : (int -> 'a -> unit) -> 'a list -> unit
(** {!iter}, passing each index too. *)

val map : ('a -> 'b) -> 'a list -> 'b list
(** The function's result for each item, computed from the first. *)

val mapi : (int -> 'a -> 'b) -> 'a list -> 'b list
(** {!map}, passing each index too. *)

val rev_map : ('a -> 'b) -> 'a list -> 'b list
(** {!map}, with the results reversed. *)

val filter_map : ('a -> 'b option) -> 'a list -> 'b list
(** The contents of the results that are not [None]. *)

val concat_map : ('a -> 'b list) -> 'a list -> 'b list
(** The function's results end to end. *)

val fold_left_map : ('a -> 'b -> 'a * 'c) -> 'a -> 'b list -> 'a * 'c list
(** {!map}, threading a state from left to right. *)

val fold_left : ('a -> 'b -> 'a) -> 'a -> 'b list -> 'a
(** [f (... (f (f init x1) x2) ...) xn]. *)

val fold_right : ('a -> 'b -> 'b) -> 'a list -> 'b -> 'b
(** [f x1 (f x2 (... (f xn init) ...))]. *)

val iter2 : ('a -> 'b -> unit) -> 'a list -> 'b list -> unit
(** {!iter} on two lists in step. *)

val map2 : ('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list
(** {!map} on two lists in step. *)

val rev_map2 : ('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list
(** {!map2}, with the results reversed. *)

val fold_left2 : ('a -> 'b -> 'c -> 'a) -> 'a -> 'b list -> 'c list -> 'a
(** {!fold_left} on two lists in step. *)

val fold_right2 : ('a -> 'b -> 'c -> 'c) -> 'a list -> 'b list -> 'c -> 'c
(** {!fold_right} on two lists in step. *)

(** {1 Searching} *)

val for_all : ('a -> bool) -> 'a list -> bool
(** Whether every item passes the test. *)

val exists : ('a -> bool) -> 'a list -> bool
(** Whether some item passes the test. *)

val for_all2 : ('a -> 'b -> bool) -> 'a list -> 'b list -> bool
(** {!for_all} on two lists in step. *)

val exists2 : ('a -> 'b -> bool) -> 'a list -> 'b list -> bool
(** {!exists} on two lists in step. *)

val mem : 'a -> 'a list -> bool
(** Whether some item is equal to the value, by [compare]. *)

val memq : 'a -> 'a list -> bool
(** Whether some item is the value, by [==]. *)

val find : ('a -> bool) -> 'a list -> 'a
(** The first item that passes the test. @raise Not_found if none does. *)

val find_opt : ('a -> bool) -> 'a list -> 'a option
(** The first item that passes the test, if any. *)

val find_index : ('a -> bool) -> 'a list -> int option [@@fecho.since "5.1"]
(** The index of the first item that passes the test, if any. *)

val find_map : ('a -> 'b option) -> 'a list -> 'b option
(** The first result that is not [None], if any. *)

val find_mapi : (int -> 'a -> 'b option) -> 'a list -> 'b option
[@@fecho.since "5.1"]
(** {!find_map}, passing each index too. *)

val filter : ('a -> bool) -> 'a list -> 'a list
(** The items that pass the test, in order. *)

val find_all : ('a -> bool) -> 'a list -> 'a list
(** Another name for {!filter}. *)

val filteri : (int -> 'a -> bool) -> 'a list -> 'a list
(** {!filter}, passing each index too. *)

val partition : ('a -> bool) -> 'a list -> 'a list * 'a list
(** The items that pass the test, and those that fail it. *)

val partition_map : ('a -> ('b, 'c) Either.t) -> 'a list -> 'b list * 'c list
(** The contents of the [Left] results, and of the [Right] ones. *)

(** {1 Lists of pairs} *)

val assoc : 'a -> ('a * 'b) list -> 'b
(** The first value paired with the key. @raise Not_found if none is. *)

val assoc_opt : 'a -> ('a * 'b) list -> 'b option
(** The first value paired with the key, if any. *)

val assq : 'a -> ('a * 'b) list -> 'b
(** {!assoc}, comparing keys by [==]. *)

val assq_opt : 'a -> ('a * 'b) list -> 'b option
(** {!assoc_opt}, comparing keys by [==]. *)

val mem_assoc : 'a -> ('a * 'b) list -> bool
(** Whether some pair has the key. *)

val mem_assq : 'a -> ('a * 'b) list -> bool
(** {!mem_assoc}, comparing keys by [==]. *)

val remove_assoc : 'a -> ('a * 'b) list -> ('a * 'b) list
(** The list without the first pair that has the key. *)

val remove_assq : 'a -> ('a * 'b) list -> ('a * 'b) list
(** {!remove_assoc}, comparing keys by [==]. *)

val split : ('a * 'b) list -> 'a list * 'b list
(** The first components, and the second ones. *)

val combine : 'a list -> 'b list -> ('a * 'b) list
(** The items of two lists, paired in order. *)

(** {1 Sorting} *)

val sort : ('a -> 'a -> int) -> 'a list -> 'a list
(** The items in rising order, by merge sort. *)

val stable_sort : ('a -> 'a -> int) -> 'a list -> 'a list
(** {!sort}, with the promise that equal items keep their order. *)

val fast_sort : ('a -> 'a -> int) -> 'a list -> 'a list
(** Another name for {!stable_sort}. *)

val sort_uniq : ('a -> 'a -> int) -> 'a list -> 'a list
(** {!sort}, keeping one of each group of equal items. *)

val merge : ('a -> 'a -> int) -> 'a list -> 'a list -> 'a list
(** Interleaves two sorted lists; ties favour the first. *)

(** {1 Sequences} *)

val to_seq : 'a list -> 'a Seq.t
(** The items as a sequence. *)

val of_seq : 'a Seq.t -> 'a list
(** The items of a finite sequence. *)

(** {1 Prefixes} *)

val take : int -> 'a list -> 'a list [@@fecho.since "5.3"] [@@fecho.added]
(** At most so many items. @raise Invalid_argument if the count is below 0. *)

val drop : int -> 'a list -> 'a list [@@fecho.since "5.3"] [@@fecho.added]
(** What {!take} leaves. *)

val take_while : ('a -> bool) -> 'a list -> 'a list
[@@fecho.since "5.3"] [@@fecho.added]
(** The items before the first that fails a test. *)

val drop_while : ('a -> bool) -> 'a list -> 'a list
[@@fecho.since "5.3"] [@@fecho.added]
(** What {!take_while} leaves. *)
