(** [Hashtbl], [Map] and [Set], with labelled arguments. *)

module Hashtbl : sig
  include module type of struct include Hashtbl end

  val add : ('k, 'a) t -> key:'k -> data:'a -> unit
  (** As {!Stdlib.Hashtbl.add}. *)

  val replace : ('k, 'a) t -> key:'k -> data:'a -> unit
  (** As {!Stdlib.Hashtbl.replace}. *)

  val iter : f:(key:'k -> data:'a -> unit) -> ('k, 'a) t -> unit
  (** As {!Stdlib.Hashtbl.iter}. *)

  val filter_map_inplace :
    f:(key:'k -> data:'a -> 'a option) -> ('k, 'a) t -> unit
  (** As {!Stdlib.Hashtbl.filter_map_inplace}. *)

  val fold : f:(key:'k -> data:'a -> 'b -> 'b) -> ('k, 'a) t -> init:'b -> 'b
  (** As {!Stdlib.Hashtbl.fold}. *)

  module type S = CamlinternalLabelsSignature.Hashtbl
  module type SeededS = CamlinternalLabelsSignature.SeededHashtbl

  module Make (H : HashedType) :
    S with type key = H.t and type 'a t = 'a Hashtbl.Make(H).t

  module MakeSeeded (H : SeededHashedType) :
    SeededS with type key = H.t and type 'a t = 'a Hashtbl.MakeSeeded(H).t
end

module Map : sig
  module type OrderedType = Map.OrderedType
  module type S = CamlinternalLabelsSignature.Map

  module Make (Ord : OrderedType) :
    S with type key = Ord.t and type 'a t = 'a Map.Make(Ord).t
end

module Set : sig
  module type OrderedType = Set.OrderedType
  module type S = CamlinternalLabelsSignature.Set

  module Make (Ord : OrderedType) :
    S with type elt = Ord.t and type t = Set.Make(Ord).t
end
