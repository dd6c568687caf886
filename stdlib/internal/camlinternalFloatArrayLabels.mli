(** [Float.Array], with labelled arguments. *)

include module type of struct include CamlinternalFloatArray end

val init : int -> f:(int -> float) -> t
(** As {!Float.Array.init}. *)

val sub : t -> pos:int -> len:int -> t
(** As {!Float.Array.sub}. *)

val fill : t -> pos:int -> len:int -> float -> unit
(** As {!Float.Array.fill}. *)

val blit : src:t -> src_pos:int -> dst:t -> dst_pos:int -> len:int -> unit
(** As {!Float.Array.blit}. *)

val iter : f:(float -> unit) -> t -> unit
(** As {!Float.Array.iter}. *)

val iteri : f:(int -> float -> unit) -> t -> unit
(** As {!Float.Array.iteri}. *)

val map : f:(float -> float) -> t -> t
(** As {!Float.Array.map}. *)

val mapi : f:(int -> float -> float) -> t -> t
(** As {!Float.Array.mapi}. *)

val fold_left : f:('a -> float -> 'a) -> init:'a -> t -> 'a
(** As {!Float.Array.fold_left}. *)

val fold_right : f:(float -> 'a -> 'a) -> t -> init:'a -> 'a
(** As {!Float.Array.fold_right}. *)

val iter2 : f:(float -> float -> unit) -> t -> t -> unit
(** As {!Float.Array.iter2}. *)

val map2 : f:(float -> float -> float) -> t -> t -> t
(** As {!Float.Array.map2}. *)

val for_all : f:(float -> bool) -> t -> bool
(** As {!Float.Array.for_all}. *)

val exists : f:(float -> bool) -> t -> bool
(** As {!Float.Array.exists}. *)

val mem : float -> set:t -> bool
(** As {!Float.Array.mem}. *)

val mem_ieee : float -> set:t -> bool
(** As {!Float.Array.mem_ieee}. *)

val sort : cmp:(float -> float -> int) -> t -> unit
(** As {!Float.Array.sort}. *)

val stable_sort : cmp:(float -> float -> int) -> t -> unit
(** As {!Float.Array.stable_sort}. *)

val fast_sort : cmp:(float -> float -> int) -> t -> unit
(** As {!Float.Array.fast_sort}. *)

val map_to_array : f:(float -> 'a) -> t -> 'a array
(** As {!Float.Array.map_to_array}. *)

val map_from_array : f:('a -> float) -> 'a array -> t
(** As {!Float.Array.map_from_array}. *)

val init_matrix : dimx:int -> dimy:int -> f:(int -> int -> float) -> t array
[@@fecho.since "5.2"]
(** As {!Float.Array.init_matrix}. *)

val map_inplace : f:(float -> float) -> t -> unit [@@fecho.since "5.1"]
(** As {!Float.Array.map_inplace}. *)

val mapi_inplace : f:(int -> float -> float) -> t -> unit [@@fecho.since "5.1"]
(** As {!Float.Array.mapi_inplace}. *)

val find_index : f:(float -> bool) -> t -> int option [@@fecho.since "5.1"]
(** As {!Float.Array.find_index}. *)

val find_mapi : f:(int -> float -> 'b option) -> t -> 'b option
[@@fecho.since "5.1"]
(** As {!Float.Array.find_mapi}. *)

val make_matrix : dimx:int -> dimy:int -> float -> t array [@@fecho.since "5.2"]
(** As {!Float.Array.make_matrix}. *)

val find_opt : f:(float -> bool) -> t -> float option [@@fecho.since "5.1"]
(** As {!Float.Array.find_opt}. *)

val find_map : f:(float -> 'a option) -> t -> 'a option [@@fecho.since "5.1"]
(** As {!Float.Array.find_map}. *)
