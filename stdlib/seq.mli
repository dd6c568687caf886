(** Sequences computed on demand. Nothing is cached unless {!memoize} is asked
    to. A function on two sequences stops at the end of the shorter. *)

type 'a t = unit -> 'a node
and 'a node = Nil | Cons of 'a * 'a t

exception Forced_twice [@@fecho.since "4.14"]
(** Raised by a sequence from {!once} on its second use. *)

(** {1 Consuming} *)

val is_empty : 'a t -> bool [@@fecho.since "4.14"]
(** Whether there are no items; computes the first node. *)

val uncons : 'a t -> ('a * 'a t) option [@@fecho.since "4.14"]
(** The first item and the others, if any. *)

val length : 'a t -> int [@@fecho.since "4.14"]
(** The number of items. *)

val iter : ('a -> unit) -> 'a t -> unit
(** Calls the function on each item. *)

val fold_left : ('a -> 'b -> 'a) -> 'a -> 'b t -> 'a
(** [f (... (f (f init x1) x2) ...) xn]. *)

val iteri : (int -> 'a -> unit) -> 'a t -> unit [@@fecho.since "4.14"]
(** {!iter}, passing each index too. *)

val fold_lefti : ('a -> int -> 'b -> 'a) -> 'a -> 'b t -> 'a
[@@fecho.since "4.14"]
(** {!fold_left}, passing each index too. *)

val for_all : ('a -> bool) -> 'a t -> bool [@@fecho.since "4.14"]
(** Whether every item passes the test. *)

val exists : ('a -> bool) -> 'a t -> bool [@@fecho.since "4.14"]
(** Whether some item passes the test. *)

val find : ('a -> bool) -> 'a t -> 'a option [@@fecho.since "4.14"]
(** The first item that passes the test, if any. *)

val find_index : ('a -> bool) -> 'a t -> int option [@@fecho.since "5.1"]
(** The index of the first item that passes the test, if any. *)

val find_map : ('a -> 'b option) -> 'a t -> 'b option [@@fecho.since "4.14"]
(** The first result that is not [None], if any. *)

val find_mapi : (int -> 'a -> 'b option) -> 'a t -> 'b option
[@@fecho.since "5.1"]
(** {!find_map}, passing each index too. *)

val iter2 : ('a -> 'b -> unit) -> 'a t -> 'b t -> unit [@@fecho.since "4.14"]
(** {!iter} on two sequences in step. *)

val fold_left2 : ('a -> 'b -> 'c -> 'a) -> 'a -> 'b t -> 'c t -> 'a
[@@fecho.since "4.14"]
(** {!fold_left} on two sequences in step. *)

val for_all2 : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool [@@fecho.since "4.14"]
(** {!for_all} on two sequences in step. *)

val exists2 : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool [@@fecho.since "4.14"]
(** {!exists} on two sequences in step. *)

val equal : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool [@@fecho.since "4.14"]
(** Whether the sequences have one length and equal items. *)

val compare : ('a -> 'b -> int) -> 'a t -> 'b t -> int [@@fecho.since "4.14"]
(** Dictionary order, given the order of items. *)

(** {1 Constructing} *)

val empty : 'a t
(** No items. *)

val return : 'a -> 'a t
(** One item. *)

val cons : 'a -> 'a t -> 'a t
(** An item, then a sequence. *)

val init : int -> (int -> 'a) -> 'a t [@@fecho.since "4.14"]
(** [f 0] to [f (n - 1)]. @raise Invalid_argument if [n < 0]. *)

val unfold : ('b -> ('a * 'b) option) -> 'b -> 'a t
(** The items that a step function yields from a state, until [None]. *)

val repeat : 'a -> 'a t [@@fecho.since "4.14"]
(** One item without end. *)

val forever : (unit -> 'a) -> 'a t [@@fecho.since "4.14"]
(** The results of calling the function without end. *)

val cycle : 'a t -> 'a t [@@fecho.since "4.14"]
(** A sequence over and over; empty if it is. *)

val iterate : ('a -> 'a) -> 'a -> 'a t [@@fecho.since "4.14"]
(** [x], [f x], [f (f x)] and so on. *)

val ints : int -> int t [@@fecho.since "4.14"]
(** The integers from the given one upwards. *)

(** {1 Transforming} *)

val map : ('a -> 'b) -> 'a t -> 'b t
(** The function's result for each item. *)

val mapi : (int -> 'a -> 'b) -> 'a t -> 'b t [@@fecho.since "4.14"]
(** {!map}, passing each index too. *)

val filter : ('a -> bool) -> 'a t -> 'a t
(** The items that pass the test. *)

val filter_map : ('a -> 'b option) -> 'a t -> 'b t
(** The contents of the results that are not [None]. *)

val scan : ('b -> 'a -> 'b) -> 'b -> 'a t -> 'b t [@@fecho.since "4.14"]
(** Every state of a left fold, the initial one included. *)

val take : int -> 'a t -> 'a t [@@fecho.since "4.14"]
(** At most the first [n] items. @raise Invalid_argument if [n < 0]. *)

val drop : int -> 'a t -> 'a t [@@fecho.since "4.14"]
(** The items after the first [n]. @raise Invalid_argument if [n < 0]. *)

val take_while : ('a -> bool) -> 'a t -> 'a t [@@fecho.since "4.14"]
(** The items before the first that fails the test. *)

val drop_while : ('a -> bool) -> 'a t -> 'a t [@@fecho.since "4.14"]
(** The items from the first that fails the test. *)

val group : ('a -> 'a -> bool) -> 'a t -> 'a t t [@@fecho.since "4.14"]
(** The runs of equal neighbours. *)

val memoize : 'a t -> 'a t [@@fecho.since "4.14"]
(** The same items, each computed at most once. *)

val once : 'a t -> 'a t [@@fecho.since "4.14"]
(** The same items, for one use. @raise Forced_twice on another. *)

val transpose : 'a t t -> 'a t t [@@fecho.since "4.14"]
(** The columns of a sequence of rows, which may differ in length. *)

(** {1 Combining and splitting} *)

val append : 'a t -> 'a t -> 'a t
(** One sequence, then the other. *)

val concat : 'a t t -> 'a t
(** The sequences end to end. *)

val flat_map : ('a -> 'b t) -> 'a t -> 'b t
(** The function's results end to end. *)

val concat_map : ('a -> 'b t) -> 'a t -> 'b t
(** Another name for {!flat_map}. *)

val zip : 'a t -> 'b t -> ('a * 'b) t [@@fecho.since "4.14"]
(** The items of two sequences, paired in order. *)

val map2 : ('a -> 'b -> 'c) -> 'a t -> 'b t -> 'c t [@@fecho.since "4.14"]
(** {!map} on two sequences in step. *)

val interleave : 'a t -> 'a t -> 'a t [@@fecho.since "4.14"]
(** An item of each in turn, then what remains of the longer. *)

val sorted_merge : ('a -> 'a -> int) -> 'a t -> 'a t -> 'a t
[@@fecho.since "4.14"]
(** Merges two sorted sequences; ties favour the first. *)

val product : 'a t -> 'b t -> ('a * 'b) t [@@fecho.since "4.14"]
(** Every pair, in an order that is fair to infinite sequences. *)

val map_product : ('a -> 'b -> 'c) -> 'a t -> 'b t -> 'c t
[@@fecho.since "4.14"]
(** The function's result for each pair of {!product}. *)

val unzip : ('a * 'b) t -> 'a t * 'b t [@@fecho.since "4.14"]
(** The first components, and the second ones. *)

val split : ('a * 'b) t -> 'a t * 'b t [@@fecho.since "4.14"]
(** Another name for {!unzip}. *)

val partition_map : ('a -> ('b, 'c) Either.t) -> 'a t -> 'b t * 'c t
[@@fecho.since "4.14"]
(** The contents of the [Left] results, and of the [Right] ones. *)

val partition : ('a -> bool) -> 'a t -> 'a t * 'a t [@@fecho.since "4.14"]
(** The items that pass the test, and those that fail it. *)

(** {1 Dispensers} *)

val of_dispenser : (unit -> 'a option) -> 'a t [@@fecho.since "4.14"]
(** The results of calling the function until it gives [None]. *)

val to_dispenser : 'a t -> unit -> 'a option [@@fecho.since "4.14"]
(** A function that gives the next item at each call. *)
