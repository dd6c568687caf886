(** The signatures that [Hashtbl] exports, written once for its interface and
    its implementation. *)

type statistics = {
  num_bindings : int;
  num_buckets : int;
  max_bucket_length : int;
  bucket_histogram : int array;  (** How many buckets have each length. *)
}

(** Keys. Equal keys must have equal hashes. *)
module type HashedType = sig
  type t

  val equal : t -> t -> bool
  val hash : t -> int
end

(** Keys whose hash takes a seed first. *)
module type SeededHashedType = sig
  type t

  val equal : t -> t -> bool
  val hash : int -> t -> int [@@fecho.before "5.0"] [@@fecho.kept]
  val seeded_hash : int -> t -> int [@@fecho.since "5.0"] [@@fecho.withheld]
end

(** Each function is as its namesake in [Hashtbl]. *)
module type S = sig
  type key
  type !'a t

  val create : int -> 'a t
  val clear : 'a t -> unit
  val reset : 'a t -> unit
  val copy : 'a t -> 'a t
  val add : 'a t -> key -> 'a -> unit
  val remove : 'a t -> key -> unit
  val find : 'a t -> key -> 'a
  val find_opt : 'a t -> key -> 'a option
  val find_all : 'a t -> key -> 'a list
  val replace : 'a t -> key -> 'a -> unit
  val mem : 'a t -> key -> bool
  val iter : (key -> 'a -> unit) -> 'a t -> unit
  val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit
  val fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b
  val length : 'a t -> int
  val stats : 'a t -> statistics
  val to_seq : 'a t -> (key * 'a) Seq.t
  val to_seq_keys : _ t -> key Seq.t
  val to_seq_values : 'a t -> 'a Seq.t
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
  val of_seq : (key * 'a) Seq.t -> 'a t
end

(** The same, for tables that may have a random seed. *)
module type SeededS = sig
  include S

  val create : ?random:bool -> int -> 'a t
end
