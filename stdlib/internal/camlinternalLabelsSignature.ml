(** The signatures that [MoreLabels] exports, written once for its interface and
    its implementation. *)

module type Hashtbl = sig
  include Hashtbl.S

  val add : 'a t -> key:key -> data:'a -> unit
  (** As {!Hashtbl.S.add}. *)

  val replace : 'a t -> key:key -> data:'a -> unit
  (** As {!Hashtbl.S.replace}. *)

  val iter : f:(key:key -> data:'a -> unit) -> 'a t -> unit
  (** As {!Hashtbl.S.iter}. *)

  val filter_map_inplace : f:(key:key -> data:'a -> 'a option) -> 'a t -> unit
  (** As {!Hashtbl.S.filter_map_inplace}. *)

  val fold : f:(key:key -> data:'a -> 'b -> 'b) -> 'a t -> init:'b -> 'b
  (** As {!Hashtbl.S.fold}. *)
end

module type Map = sig
  include Map.S

  val add : key:key -> data:'a -> 'a t -> 'a t
  (** As {!Map.S.add}. *)

  val update : key:key -> f:('a option -> 'a option) -> 'a t -> 'a t
  (** As {!Map.S.update}. *)

  val merge :
    f:(key -> 'a option -> 'b option -> 'c option) -> 'a t -> 'b t -> 'c t
  (** As {!Map.S.merge}. *)

  val union : f:(key -> 'a -> 'a -> 'a option) -> 'a t -> 'a t -> 'a t
  (** As {!Map.S.union}. *)

  val compare : cmp:('a -> 'a -> int) -> 'a t -> 'a t -> int
  (** As {!Map.S.compare}. *)

  val equal : cmp:('a -> 'a -> bool) -> 'a t -> 'a t -> bool
  (** As {!Map.S.equal}. *)

  val iter : f:(key:key -> data:'a -> unit) -> 'a t -> unit
  (** As {!Map.S.iter}. *)

  val fold : f:(key:key -> data:'a -> 'b -> 'b) -> 'a t -> init:'b -> 'b
  (** As {!Map.S.fold}. *)

  val for_all : f:(key -> 'a -> bool) -> 'a t -> bool
  (** As {!Map.S.for_all}. *)

  val exists : f:(key -> 'a -> bool) -> 'a t -> bool
  (** As {!Map.S.exists}. *)

  val filter : f:(key -> 'a -> bool) -> 'a t -> 'a t
  (** As {!Map.S.filter}. *)

  val filter_map : f:(key -> 'a -> 'b option) -> 'a t -> 'b t
  (** As {!Map.S.filter_map}. *)

  val partition : f:(key -> 'a -> bool) -> 'a t -> 'a t * 'a t
  (** As {!Map.S.partition}. *)

  val find_first : f:(key -> bool) -> 'a t -> key * 'a
  (** As {!Map.S.find_first}. *)

  val find_first_opt : f:(key -> bool) -> 'a t -> (key * 'a) option
  (** As {!Map.S.find_first_opt}. *)

  val find_last : f:(key -> bool) -> 'a t -> key * 'a
  (** As {!Map.S.find_last}. *)

  val find_last_opt : f:(key -> bool) -> 'a t -> (key * 'a) option
  (** As {!Map.S.find_last_opt}. *)

  val map : f:('a -> 'b) -> 'a t -> 'b t
  (** As {!Map.S.map}. *)

  val mapi : f:(key -> 'a -> 'b) -> 'a t -> 'b t
  (** As {!Map.S.mapi}. *)

  val add_to_list : key:key -> data:'a -> 'a list t -> 'a list t
  [@@fecho.since "5.1"]
  (** As {!Map.S.add_to_list}. *)
end

module type Set = sig
  include Set.S

  val iter : f:(elt -> unit) -> t -> unit
  (** As {!Set.S.iter}. *)

  val map : f:(elt -> elt) -> t -> t
  (** As {!Set.S.map}. *)

  val fold : f:(elt -> 'a -> 'a) -> t -> init:'a -> 'a
  (** As {!Set.S.fold}. *)

  val for_all : f:(elt -> bool) -> t -> bool
  (** As {!Set.S.for_all}. *)

  val exists : f:(elt -> bool) -> t -> bool
  (** As {!Set.S.exists}. *)

  val filter : f:(elt -> bool) -> t -> t
  (** As {!Set.S.filter}. *)

  val filter_map : f:(elt -> elt option) -> t -> t
  (** As {!Set.S.filter_map}. *)

  val partition : f:(elt -> bool) -> t -> t * t
  (** As {!Set.S.partition}. *)

  val find_first : f:(elt -> bool) -> t -> elt
  (** As {!Set.S.find_first}. *)

  val find_first_opt : f:(elt -> bool) -> t -> elt option
  (** As {!Set.S.find_first_opt}. *)

  val find_last : f:(elt -> bool) -> t -> elt
  (** As {!Set.S.find_last}. *)

  val find_last_opt : f:(elt -> bool) -> t -> elt option
  (** As {!Set.S.find_last_opt}. *)
end

module type SeededHashtbl = sig
  include Hashtbl

  val create : ?random:bool -> int -> 'a t
  (** As {!Hashtbl.create}. *)
end
