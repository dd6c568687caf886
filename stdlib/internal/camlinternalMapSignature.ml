(** The signatures that [Map] exports, written once for its interface and its
    implementation. *)

module type OrderedType = sig
  type t

  val compare : t -> t -> int
  (** A total order: below 0, 0 or above 0. *)
end

module type S = sig
  type key
  type !+'a t

  val empty : 'a t
  (** The map that binds nothing. *)

  val is_empty : 'a t -> bool
  (** Whether there is no binding. *)

  val mem : key -> 'a t -> bool
  (** Whether a key is bound. *)

  val add : key -> 'a -> 'a t -> 'a t
  (** Binds a key; the very same map if it had this very data. *)

  val add_to_list : key -> 'a -> 'a list t -> 'a list t [@@fecho.since "5.1"]
  (** Puts an item in front of a key's list, which starts empty. *)

  val update : key -> ('a option -> 'a option) -> 'a t -> 'a t
  (** Changes, adds or removes the binding of a key. *)

  val singleton : key -> 'a -> 'a t
  (** The map of one binding. *)

  val remove : key -> 'a t -> 'a t
  (** Without this key; the very same map if it was not bound. *)

  val merge :
    (key -> 'a option -> 'b option -> 'c option) -> 'a t -> 'b t -> 'c t
  (** Asks a function about each key that either map binds. *)

  val union : (key -> 'a -> 'a -> 'a option) -> 'a t -> 'a t -> 'a t
  (** The bindings of either; a function settles the keys of both. *)

  val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int
  (** The lexicographic order of the rising bindings. *)

  val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool
  (** Whether the two bind the same keys to equal data. *)

  val iter : (key -> 'a -> unit) -> 'a t -> unit
  (** Calls a function on each binding, rising. *)

  val fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b
  (** Threads an accumulator through the bindings, rising. *)

  val for_all : (key -> 'a -> bool) -> 'a t -> bool
  (** Whether every binding passes. *)

  val exists : (key -> 'a -> bool) -> 'a t -> bool
  (** Whether some binding passes. *)

  val filter : (key -> 'a -> bool) -> 'a t -> 'a t
  (** The bindings that pass; the very same map if all do. *)

  val filter_map : (key -> 'a -> 'b option) -> 'a t -> 'b t
  (** As {!mapi}, dropping each [None]. *)

  val partition : (key -> 'a -> bool) -> 'a t -> 'a t * 'a t
  (** The bindings that pass, and the others. *)

  val cardinal : 'a t -> int
  (** The number of bindings, in linear time. *)

  val bindings : 'a t -> (key * 'a) list
  (** The bindings, rising. *)

  val min_binding : 'a t -> key * 'a
  (** The binding of the least key. @raise Not_found *)

  val min_binding_opt : 'a t -> (key * 'a) option
  (** The binding of the least key, if any. *)

  val max_binding : 'a t -> key * 'a
  (** The binding of the greatest key. @raise Not_found *)

  val max_binding_opt : 'a t -> (key * 'a) option
  (** The binding of the greatest key, if any. *)

  val choose : 'a t -> key * 'a
  (** A binding, the same for equal maps. @raise Not_found *)

  val choose_opt : 'a t -> (key * 'a) option
  (** A binding, if any, the same for equal maps. *)

  val split : key -> 'a t -> 'a t * 'a option * 'a t
  (** The bindings below a key, its own data, and the bindings above. *)

  val find : key -> 'a t -> 'a
  (** The data of a key. @raise Not_found *)

  val find_opt : key -> 'a t -> 'a option
  (** The data of a key, if any. *)

  val find_first : (key -> bool) -> 'a t -> key * 'a
  (** The least key to pass a rising test, with its data. @raise Not_found *)

  val find_first_opt : (key -> bool) -> 'a t -> (key * 'a) option
  (** The least key to pass a rising test, if any, with its data. *)

  val find_last : (key -> bool) -> 'a t -> key * 'a
  (** The greatest key to pass a falling test, with its data. @raise
      Not_found *)

  val find_last_opt : (key -> bool) -> 'a t -> (key * 'a) option
  (** The greatest key to pass a falling test, if any, with its data. *)

  val map : ('a -> 'b) -> 'a t -> 'b t
  (** Transforms the data, by rising keys. *)

  val mapi : (key -> 'a -> 'b) -> 'a t -> 'b t
  (** As {!map}, also passing the key. *)

  val to_list : 'a t -> (key * 'a) list [@@fecho.since "5.1"]
  (** Another name for {!bindings}. *)

  val of_list : (key * 'a) list -> 'a t [@@fecho.since "5.1"]
  (** The map of these pairs; the last for a key wins. *)

  val to_seq : 'a t -> (key * 'a) Seq.t
  (** The bindings, rising. *)

  val to_rev_seq : 'a t -> (key * 'a) Seq.t
  (** The bindings, falling. *)

  val to_seq_from : key -> 'a t -> (key * 'a) Seq.t
  (** The bindings whose keys are not less than this, rising. *)

  val add_seq : (key * 'a) Seq.t -> 'a t -> 'a t
  (** Adds each pair in turn. *)

  val of_seq : (key * 'a) Seq.t -> 'a t
  (** The map of these pairs; the last for a key wins. *)
end
