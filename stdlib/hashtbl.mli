(** Mutable hash tables. A key may have several bindings, of which the newest
    hides the others. Keys are equal when [compare] gives 0. A table should not
    change during a traversal. *)

type (!'a, !'b) t

val create : ?random:bool -> int -> ('a, 'b) t
(** An empty table, sized for about so many bindings; it grows as needed. With
    [~random:true] its hash function is unpredictable. *)

val clear : ('a, 'b) t -> unit
(** Removes every binding. *)

val reset : ('a, 'b) t -> unit
(** Removes every binding, and shrinks the table to its first size. *)

val copy : ('a, 'b) t -> ('a, 'b) t
(** A new table of the same bindings. *)

val add : ('a, 'b) t -> 'a -> 'b -> unit
(** Adds a binding, which hides any others of that key. *)

val find : ('a, 'b) t -> 'a -> 'b
(** The newest binding of a key. @raise Not_found *)

val find_opt : ('a, 'b) t -> 'a -> 'b option
(** The newest binding of a key, if any. *)

val find_all : ('a, 'b) t -> 'a -> 'b list
(** Every binding of a key, newest first. *)

val mem : ('a, 'b) t -> 'a -> bool
(** Whether a key is bound. *)

val remove : ('a, 'b) t -> 'a -> unit
(** Removes the newest binding of a key, if any. *)

val replace : ('a, 'b) t -> 'a -> 'b -> unit
(** Overwrites the newest binding of a key, or else adds one. *)

val iter : ('a -> 'b -> unit) -> ('a, 'b) t -> unit
(** Calls a function on each binding; those of one key come newest first. *)

val filter_map_inplace : ('a -> 'b -> 'b option) -> ('a, 'b) t -> unit
(** Updates each binding, or removes it on [None]. *)

val fold : ('a -> 'b -> 'c -> 'c) -> ('a, 'b) t -> 'c -> 'c
(** Threads an accumulator through the bindings, in the order of {!iter}. *)

val length : ('a, 'b) t -> int
(** The number of bindings, hidden ones included, in constant time. *)

val randomize : unit -> unit
(** Makes [~random:true] the default from now on. *)

val is_randomized : unit -> bool
(** Whether {!randomize} has been called. *)

val rebuild : ?random:bool -> ('a, 'b) t -> ('a, 'b) t
(** A copy in which every key is hashed again. *)

type statistics = CamlinternalHashtblSignature.statistics = {
  num_bindings : int;
  num_buckets : int;
  max_bucket_length : int;
  bucket_histogram : int array;  (** How many buckets have each length. *)
}

val stats : ('a, 'b) t -> statistics
(** How evenly the bindings are spread. *)

(** {1 Sequences} *)

val to_seq : ('a, 'b) t -> ('a * 'b) Seq.t
(** The bindings, in the order of {!iter}. *)

val to_seq_keys : ('a, _) t -> 'a Seq.t
(** The key of each binding. *)

val to_seq_values : (_, 'b) t -> 'b Seq.t
(** The data of each binding. *)

val add_seq : ('a, 'b) t -> ('a * 'b) Seq.t -> unit
(** Calls {!add} on each pair. *)

val replace_seq : ('a, 'b) t -> ('a * 'b) Seq.t -> unit
(** Calls {!replace} on each pair. *)

val of_seq : ('a * 'b) Seq.t -> ('a, 'b) t
(** A new table, in which the last pair for a key wins. *)

(** {1 Keys with their own equality and hash} *)

module type HashedType = CamlinternalHashtblSignature.HashedType
module type S = CamlinternalHashtblSignature.S
module type SeededHashedType = CamlinternalHashtblSignature.SeededHashedType
module type SeededS = CamlinternalHashtblSignature.SeededS

module Make (H : HashedType) : S with type key = H.t
module MakeSeeded (H : SeededHashedType) : SeededS with type key = H.t

(** {1 Hashing any value} *)

val hash : 'a -> int
(** A number of 30 bits, the same for equal values. It ends even on cycles. *)

val seeded_hash : int -> 'a -> int
(** {!hash}, varied by a seed. *)

val hash_param : int -> int -> 'a -> int
(** [hash_param meaningful total] reads at most [meaningful] numbers and
    strings, and [total] values in all. {!hash} uses 10 and 100. *)

val seeded_hash_param : int -> int -> int -> 'a -> int
(** {!hash_param}, with a seed as the third argument. *)
