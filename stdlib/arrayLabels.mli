(** [Array], with labelled arguments. *)

include module type of struct include Array end

val init : int -> f:(int -> 'a) -> 'a array
(** As {!Array.init}. *)

val make_matrix : dimx:int -> dimy:int -> 'a -> 'a array array
(** As {!Array.make_matrix}. *)

val create_matrix : dimx:int -> dimy:int -> 'a -> 'a array array
[@@fecho.before "5.0"] [@@fecho.kept]
(** As {!Array.create_matrix}. *)

val sub : 'a array -> pos:int -> len:int -> 'a array
(** As {!Array.sub}. *)

val fill : 'a array -> pos:int -> len:int -> 'a -> unit
(** As {!Array.fill}. *)

val blit :
  src:'a array -> src_pos:int -> dst:'a array -> dst_pos:int -> len:int -> unit
(** As {!Array.blit}. *)

val iter : f:('a -> unit) -> 'a array -> unit
(** As {!Array.iter}. *)

val iteri : f:(int -> 'a -> unit) -> 'a array -> unit
(** As {!Array.iteri}. *)

val map : f:('a -> 'b) -> 'a array -> 'b array
(** As {!Array.map}. *)

val mapi : f:(int -> 'a -> 'b) -> 'a array -> 'b array
(** As {!Array.mapi}. *)

val fold_left : f:('a -> 'b -> 'a) -> init:'a -> 'b array -> 'a
(** As {!Array.fold_left}. *)

val fold_left_map :
  f:('a -> 'b -> 'a * 'c) -> init:'a -> 'b array -> 'a * 'c array
(** As {!Array.fold_left_map}. *)

val fold_right : f:('b -> 'a -> 'a) -> 'b array -> init:'a -> 'a
(** As {!Array.fold_right}. *)

val iter2 : f:('a -> 'b -> unit) -> 'a array -> 'b array -> unit
(** As {!Array.iter2}. *)

val map2 : f:('a -> 'b -> 'c) -> 'a array -> 'b array -> 'c array
(** As {!Array.map2}. *)

val for_all : f:('a -> bool) -> 'a array -> bool
(** As {!Array.for_all}. *)

val exists : f:('a -> bool) -> 'a array -> bool
(** As {!Array.exists}. *)

val for_all2 : f:('a -> 'b -> bool) -> 'a array -> 'b array -> bool
(** As {!Array.for_all2}. *)

val exists2 : f:('a -> 'b -> bool) -> 'a array -> 'b array -> bool
(** As {!Array.exists2}. *)

val mem : 'a -> set:'a array -> bool
(** As {!Array.mem}. *)

val memq : 'a -> set:'a array -> bool
(** As {!Array.memq}. *)

val find_opt : f:('a -> bool) -> 'a array -> 'a option
(** As {!Array.find_opt}. *)

val find_map : f:('a -> 'b option) -> 'a array -> 'b option
(** As {!Array.find_map}. *)

val sort : cmp:('a -> 'a -> int) -> 'a array -> unit
(** As {!Array.sort}. *)

val stable_sort : cmp:('a -> 'a -> int) -> 'a array -> unit
(** As {!Array.stable_sort}. *)

val fast_sort : cmp:('a -> 'a -> int) -> 'a array -> unit
(** As {!Array.fast_sort}. *)

val init_matrix : dimx:int -> dimy:int -> f:(int -> int -> 'a) -> 'a array array
[@@fecho.since "5.2"]
(** As {!Array.init_matrix}. *)

val map_inplace : f:('a -> 'a) -> 'a array -> unit [@@fecho.since "5.1"]
(** As {!Array.map_inplace}. *)

val mapi_inplace : f:(int -> 'a -> 'a) -> 'a array -> unit [@@fecho.since "5.1"]
(** As {!Array.mapi_inplace}. *)

val find_index : f:('a -> bool) -> 'a array -> int option [@@fecho.since "5.1"]
(** As {!Array.find_index}. *)

val find_mapi : f:(int -> 'a -> 'b option) -> 'a array -> 'b option
[@@fecho.since "5.1"]
(** As {!Array.find_mapi}. *)
