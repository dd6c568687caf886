(** Immutable maps with ordered keys. Searches and updates take logarithmic
    time. *)

module type OrderedType = CamlinternalMapSignature.OrderedType
module type S = CamlinternalMapSignature.S

module Make (Ord : OrderedType) : S with type key = Ord.t
