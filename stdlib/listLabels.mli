(** [List], with labelled arguments. *)

include module type of struct include List end

val compare_length_with : 'a list -> len:int -> int
(** As {!List.compare_length_with}. *)

val init : len:int -> f:(int -> 'a) -> 'a list
(** As {!List.init}. *)

val equal : eq:('a -> 'a -> bool) -> 'a list -> 'a list -> bool
(** As {!List.equal}. *)

val compare : cmp:('a -> 'a -> int) -> 'a list -> 'a list -> int
(** As {!List.compare}. *)

val iter : f:('a -> unit) -> 'a list -> unit
(** As {!List.iter}. *)

val iteri : f:(int -> 'a -> unit) -> 'a list -> unit
(** As {!List.iteri}. *)

val map : f:('a -> 'b) -> 'a list -> 'b list
(** As {!List.map}. *)

val mapi : f:(int -> 'a -> 'b) -> 'a list -> 'b list
(** As {!List.mapi}. *)

val rev_map : f:('a -> 'b) -> 'a list -> 'b list
(** As {!List.rev_map}. *)

val filter_map : f:('a -> 'b option) -> 'a list -> 'b list
(** As {!List.filter_map}. *)

val concat_map : f:('a -> 'b list) -> 'a list -> 'b list
(** As {!List.concat_map}. *)

val fold_left_map :
  f:('a -> 'b -> 'a * 'c) -> init:'a -> 'b list -> 'a * 'c list
(** As {!List.fold_left_map}. *)

val fold_left : f:('a -> 'b -> 'a) -> init:'a -> 'b list -> 'a
(** As {!List.fold_left}. *)

val fold_right : f:('a -> 'b -> 'b) -> 'a list -> init:'b -> 'b
(** As {!List.fold_right}. *)

val iter2 : f:('a -> 'b -> unit) -> 'a list -> 'b list -> unit
(** As {!List.iter2}. *)

val map2 : f:('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list
(** As {!List.map2}. *)

val rev_map2 : f:('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list
(** As {!List.rev_map2}. *)

val fold_left2 : f:('a -> 'b -> 'c -> 'a) -> init:'a -> 'b list -> 'c list -> 'a
(** As {!List.fold_left2}. *)

val fold_right2 :
  f:('a -> 'b -> 'c -> 'c) -> 'a list -> 'b list -> init:'c -> 'c
(** As {!List.fold_right2}. *)

val for_all : f:('a -> bool) -> 'a list -> bool
(** As {!List.for_all}. *)

val exists : f:('a -> bool) -> 'a list -> bool
(** As {!List.exists}. *)

val for_all2 : f:('a -> 'b -> bool) -> 'a list -> 'b list -> bool
(** As {!List.for_all2}. *)

val exists2 : f:('a -> 'b -> bool) -> 'a list -> 'b list -> bool
(** As {!List.exists2}. *)

val mem : 'a -> set:'a list -> bool
(** As {!List.mem}. *)

val memq : 'a -> set:'a list -> bool
(** As {!List.memq}. *)

val find : f:('a -> bool) -> 'a list -> 'a
(** As {!List.find}. *)

val find_opt : f:('a -> bool) -> 'a list -> 'a option
(** As {!List.find_opt}. *)

val find_map : f:('a -> 'b option) -> 'a list -> 'b option
(** As {!List.find_map}. *)

val filter : f:('a -> bool) -> 'a list -> 'a list
(** As {!List.filter}. *)

val find_all : f:('a -> bool) -> 'a list -> 'a list
(** As {!List.find_all}. *)

val filteri : f:(int -> 'a -> bool) -> 'a list -> 'a list
(** As {!List.filteri}. *)

val partition : f:('a -> bool) -> 'a list -> 'a list * 'a list
(** As {!List.partition}. *)

val partition_map : f:('a -> ('b, 'c) Either.t) -> 'a list -> 'b list * 'c list
(** As {!List.partition_map}. *)

val mem_assoc : 'a -> map:('a * 'b) list -> bool
(** As {!List.mem_assoc}. *)

val mem_assq : 'a -> map:('a * 'b) list -> bool
(** As {!List.mem_assq}. *)

val sort : cmp:('a -> 'a -> int) -> 'a list -> 'a list
(** As {!List.sort}. *)

val stable_sort : cmp:('a -> 'a -> int) -> 'a list -> 'a list
(** As {!List.stable_sort}. *)

val fast_sort : cmp:('a -> 'a -> int) -> 'a list -> 'a list
(** As {!List.fast_sort}. *)

val sort_uniq : cmp:('a -> 'a -> int) -> 'a list -> 'a list
(** As {!List.sort_uniq}. *)

val merge : cmp:('a -> 'a -> int) -> 'a list -> 'a list -> 'a list
(** As {!List.merge}. *)

val find_index : f:('a -> bool) -> 'a list -> int option [@@fecho.since "5.1"]
(** As {!List.find_index}. *)

val find_mapi : f:(int -> 'a -> 'b option) -> 'a list -> 'b option
[@@fecho.since "5.1"]
(** As {!List.find_mapi}. *)

val take_while : f:('a -> bool) -> 'a list -> 'a list
[@@fecho.since "5.3"] [@@fecho.added]
(** As {!List.take_while}. *)

val drop_while : f:('a -> bool) -> 'a list -> 'a list
[@@fecho.since "5.3"] [@@fecho.added]
(** As {!List.drop_while}. *)
