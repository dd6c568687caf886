(** [Float.Array]: arrays that are known to hold flat floats. *)

type t = floatarray

external length : t -> int = "%floatarray_length"
(** As {!Array.length}. *)

external get : t -> int -> float = "%floatarray_safe_get"
(** As {!Array.get}. *)

external set : t -> int -> float -> unit = "%floatarray_safe_set"
(** As {!Array.set}. *)

external unsafe_get : t -> int -> float = "%floatarray_unsafe_get"
(** As {!Array.unsafe_get}. *)

external unsafe_set : t -> int -> float -> unit = "%floatarray_unsafe_set"
(** As {!Array.unsafe_set}. *)

val make : int -> float -> t
(** As {!Array.make}. *)

val create : int -> t
(** As {!Array.create_float}. *)

val init : int -> (int -> float) -> t
(** As {!Array.init}. *)

val append : t -> t -> t
(** As {!Array.append}. *)

val concat : t list -> t
(** As {!Array.concat}. *)

val sub : t -> int -> int -> t
(** As {!Array.sub}. *)

val copy : t -> t
(** As {!Array.copy}. *)

val fill : t -> int -> int -> float -> unit
(** As {!Array.fill}. *)

val blit : t -> int -> t -> int -> int -> unit
(** As {!Array.blit}. *)

val to_list : t -> float list
(** As {!Array.to_list}. *)

val of_list : float list -> t
(** As {!Array.of_list}. *)

val iter : (float -> unit) -> t -> unit
(** As {!Array.iter}. *)

val iteri : (int -> float -> unit) -> t -> unit
(** As {!Array.iteri}. *)

val map : (float -> float) -> t -> t
(** As {!Array.map}. *)

val mapi : (int -> float -> float) -> t -> t
(** As {!Array.mapi}. *)

val fold_left : ('a -> float -> 'a) -> 'a -> t -> 'a
(** As {!Array.fold_left}. *)

val fold_right : (float -> 'a -> 'a) -> t -> 'a -> 'a
(** As {!Array.fold_right}. *)

val iter2 : (float -> float -> unit) -> t -> t -> unit
(** As {!Array.iter2}. *)

val map2 : (float -> float -> float) -> t -> t -> t
(** As {!Array.map2}. *)

val for_all : (float -> bool) -> t -> bool
(** As {!Array.for_all}. *)

val exists : (float -> bool) -> t -> bool
(** As {!Array.exists}. *)

val mem : float -> t -> bool
(** As {!Array.mem}. *)

val mem_ieee : float -> t -> bool
(** As {!mem}, but by [=], so a nan is never found. *)

val sort : (float -> float -> int) -> t -> unit
(** As {!Array.sort}. *)

val stable_sort : (float -> float -> int) -> t -> unit
(** As {!Array.stable_sort}. *)

val fast_sort : (float -> float -> int) -> t -> unit
(** As {!Array.fast_sort}. *)

val to_seq : t -> float Seq.t
(** As {!Array.to_seq}. *)

val to_seqi : t -> (int * float) Seq.t
(** As {!Array.to_seqi}. *)

val of_seq : float Seq.t -> t
(** As {!Array.of_seq}. *)

val map_to_array : (float -> 'a) -> t -> 'a array
(** As {!map}, into an ordinary array. *)

val map_from_array : ('a -> float) -> 'a array -> t
(** As {!map}, from an ordinary array. *)

val init_matrix : int -> int -> (int -> int -> float) -> t array
[@@fecho.since "5.2"]
(** As {!Array.init_matrix}. *)

val map_inplace : (float -> float) -> t -> unit [@@fecho.since "5.1"]
(** As {!Array.map_inplace}. *)

val mapi_inplace : (int -> float -> float) -> t -> unit [@@fecho.since "5.1"]
(** As {!Array.mapi_inplace}. *)

val find_index : (float -> bool) -> t -> int option [@@fecho.since "5.1"]
(** As {!Array.find_index}. *)

val find_mapi : (int -> float -> 'b option) -> t -> 'b option
[@@fecho.since "5.1"]
(** As {!Array.find_mapi}. *)

val make_matrix : int -> int -> float -> t array [@@fecho.since "5.2"]
(** As {!Array.make_matrix}. *)

val find_opt : (float -> bool) -> t -> float option [@@fecho.since "5.1"]
(** As {!Array.find_opt}. *)

val find_map : (float -> 'a option) -> t -> 'a option [@@fecho.since "5.1"]
(** As {!Array.find_map}. *)

val shuffle : rand:(int -> int) -> t -> unit [@@fecho.since "5.2"]
(** As {!Array.shuffle}. *)
