(** The signatures that [Set] exports, written once for its interface and its
    implementation. *)

module type OrderedType = sig
  type t

  val compare : t -> t -> int
  (** A total order: below 0, 0 or above 0. *)
end

module type S = sig
  type elt
  type t

  val empty : t
  (** The set of nothing. *)

  val is_empty : t -> bool
  (** Whether there is no element. *)

  val mem : elt -> t -> bool
  (** Whether this is an element. *)

  val add : elt -> t -> t
  (** With this element; the very same set if it was there. *)

  val singleton : elt -> t
  (** The set of one element. *)

  val remove : elt -> t -> t
  (** Without this element; the very same set if it was not there. *)

  val union : t -> t -> t
  (** The elements of either. *)

  val inter : t -> t -> t
  (** The elements of both. *)

  val disjoint : t -> t -> bool
  (** Whether no element is in both. *)

  val diff : t -> t -> t
  (** The elements of the first that the second lacks. *)

  val compare : t -> t -> int
  (** The lexicographic order of the rising elements. *)

  val equal : t -> t -> bool
  (** Whether the two have the same elements. *)

  val subset : t -> t -> bool
  (** Whether the second has every element of the first. *)

  val iter : (elt -> unit) -> t -> unit
  (** Calls a function on each element, rising. *)

  val map : (elt -> elt) -> t -> t
  (** The set of the results; the very same set if none is new. *)

  val fold : (elt -> 'a -> 'a) -> t -> 'a -> 'a
  (** Threads an accumulator through the elements, rising. *)

  val for_all : (elt -> bool) -> t -> bool
  (** Whether every element passes. *)

  val exists : (elt -> bool) -> t -> bool
  (** Whether some element passes. *)

  val filter : (elt -> bool) -> t -> t
  (** The elements that pass; the very same set if all do. *)

  val filter_map : (elt -> elt option) -> t -> t
  (** As {!map}, dropping each [None]. *)

  val partition : (elt -> bool) -> t -> t * t
  (** The elements that pass, and the others. *)

  val cardinal : t -> int
  (** The number of elements, in linear time. *)

  val elements : t -> elt list
  (** The elements, rising. *)

  val min_elt : t -> elt
  (** The least element. @raise Not_found *)

  val min_elt_opt : t -> elt option
  (** The least element, if any. *)

  val max_elt : t -> elt
  (** The greatest element. @raise Not_found *)

  val max_elt_opt : t -> elt option
  (** The greatest element, if any. *)

  val choose : t -> elt
  (** An element, the same for equal sets. @raise Not_found *)

  val choose_opt : t -> elt option
  (** An element, if any, the same for equal sets. *)

  val split : elt -> t -> t * bool * t
  (** The lesser elements, whether this is one, and the greater elements. *)

  val find : elt -> t -> elt
  (** The element that equals this. @raise Not_found *)

  val find_opt : elt -> t -> elt option
  (** The element that equals this, if any. *)

  val find_first : (elt -> bool) -> t -> elt
  (** The least element to pass a rising test. @raise Not_found *)

  val find_first_opt : (elt -> bool) -> t -> elt option
  (** The least element to pass a rising test, if any. *)

  val find_last : (elt -> bool) -> t -> elt
  (** The greatest element to pass a falling test. @raise Not_found *)

  val find_last_opt : (elt -> bool) -> t -> elt option
  (** The greatest element to pass a falling test, if any. *)

  val to_list : t -> elt list [@@fecho.since "5.1"]
  (** Another name for {!elements}. *)

  val of_list : elt list -> t
  (** The set of these items. *)

  val to_seq_from : elt -> t -> elt Seq.t
  (** The elements that are not less than this, rising. *)

  val to_seq : t -> elt Seq.t
  (** The elements, rising. *)

  val to_rev_seq : t -> elt Seq.t
  (** The elements, falling. *)

  val add_seq : elt Seq.t -> t -> t
  (** With these items too. *)

  val of_seq : elt Seq.t -> t
  (** The set of these items. *)
end
